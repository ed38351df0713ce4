import type { Span } from '../source/source-file.ts';

/** The views of the UI DSL. */
export interface UiViews {
  readonly views: readonly UiView[];
  /** The TypeScript files of what rules know as `$`, by name. Empty if no view has a rule. */
  readonly ruleLibrary: Readonly<Record<string, string>>;
}

/** A tree of elements, and bindings between cells. A cell is a datasource, by its name, or `<element id>.<endpoint>`. */
export interface UiView {
  readonly name: string;
  readonly mobile: boolean;
  readonly category?: string;
  readonly group?: string;
  /** Those that its texts are translated into. */
  readonly languages: readonly string[];
  /** Translations of its own words, such as `ui.close`. */
  readonly words?: Readonly<Record<string, UiText>>;
  readonly root: UiElement;
  readonly sources: readonly UiSource[];
  readonly bindings: readonly UiBinding[];
  readonly triggers: readonly UiTrigger[];
  readonly processors: readonly UiProcessor[];
  /** The entities' functions that paths name, as `<entity>.<key>`. */
  readonly methods: readonly { readonly entity: string; readonly key: string }[];
  readonly span: Span;
}

/** By language; the empty one is the default. */
export type UiText = Readonly<Record<string, string>>;

export type UiKind =
  | (
      | 'grid'
      | 'form'
      | 'vertical'
      | 'horizontal'
      | 'buttons'
      | 'splitter'
      | 'panel'
      | 'tabs'
      | 'tab'
      | 'searchPanel'
      | 'dialog'
      | 'navigation'
      | 'page'
    )
  | ('text' | 'textarea' | 'number' | 'date' | 'checkbox' | 'switch' | 'search' | 'combo' | 'list' | 'options' | 'table')
  | ('label' | 'image' | 'browser' | 'progress' | 'button' | 'link');

export interface UiElement {
  readonly kind: UiKind;
  readonly id: string;
  readonly label?: UiText;
  readonly styles?: string;
  readonly align?: string;
  readonly readonly?: boolean;
  readonly children?: readonly UiElement[];
  readonly actions?: readonly UiElement[];
  /** The dialogs and pages that its bindings open. */
  readonly opens?: readonly UiElement[];
  /** A grid's columns, a splitter's percentage, a table's rows on a page or a number's decimals. */
  readonly size?: number;
  /** The primitive type or entity of its value, or of its items. */
  readonly holds?: string;
  /** The property that its value or selection is written to. */
  readonly place?: UiEndpoint;
  readonly checks?: readonly UiCheck[];
  readonly noGrouping?: boolean;
  readonly noMarkNegative?: boolean;
  readonly resolution?: string;
  /** Absent: every stored row. */
  readonly items?: UiEndpoint;
  readonly selection?: 'single' | 'multi' | 'none';
  readonly caption?: readonly string[];
  readonly description?: readonly string[];
  readonly image?: readonly string[];
  readonly columns?: readonly { readonly path: readonly string[]; readonly label: UiText; readonly icon?: string }[];
  readonly sort?: readonly { readonly path: readonly string[]; readonly descending?: boolean }[];
  /** The ids of the search fields that narrow a table. */
  readonly filters?: readonly string[];
  /** What a search field searches. */
  readonly path?: readonly string[];
  readonly icon?: string;
  /** What an exposed action does, and to which datasource. */
  readonly does?: 'save' | 'load' | 'delete' | 'new';
  readonly source?: string;
  readonly checkDirty?: boolean;
}

export interface UiSource {
  readonly name: string;
  readonly holds: string;
  /** Without one it starts empty. */
  readonly start?: 'new' | 'session' | 'global';
  readonly topic?: string;
}

export interface UiEndpoint {
  readonly cell: string;
  readonly path?: readonly string[];
}

export interface UiBinding {
  readonly from: UiEndpoint;
  readonly to: UiEndpoint;
  readonly both?: boolean;
  /** `to` always equals `from`, so its value need not be kept between requests. */
  readonly follows?: boolean;
}

/** Runs when an event is fired at `on`, or its value changes. */
export interface UiTrigger {
  readonly on: UiEndpoint;
  readonly command: UiCommand;
}

export type UiCommand =
  | { readonly do: 'open' | 'close' | 'addRow' | 'removeRow'; readonly element: string }
  /** Without `value` it sends what has triggered it. */
  | { readonly do: 'send'; readonly topic: string; readonly value?: UiEndpoint }
  | { readonly do: 'set' | 'call'; readonly target: UiEndpoint };

/** The statements of an async TypeScript function over `$values`, `$host` and `$`. */
export interface UiRule {
  readonly code: string;
}

export type UiCheck =
  | { readonly kind: 'min' | 'max'; readonly length: number; readonly message?: UiText }
  | { readonly kind: 'regex'; readonly pattern: string; readonly message?: UiText }
  /** `$values` holds the input, then the messages. */
  | { readonly kind: 'rule'; readonly rule: UiRule; readonly messages: readonly UiText[] };

/** `$values` holds the inputs, then the looks of the elements. */
export interface UiProcessor {
  readonly name: string;
  readonly inputs: readonly UiEndpoint[];
  readonly elements: readonly string[];
  readonly rule: UiRule;
}
