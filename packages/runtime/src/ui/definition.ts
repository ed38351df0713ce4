import type { Context } from '../context.ts';
import type { GlobalVariable } from '../definition.ts';
import type { Entity, Query, Term } from '../persistence/index.ts';

/** A tree of elements, and bindings between cells. A cell is a datasource, by its name, or `<element id>.<endpoint>`. */
export interface Definition {
  readonly name: string;
  readonly mobile: boolean;
  readonly category?: string;
  readonly group?: string;
  /** Those that its texts are translated into. */
  readonly languages: readonly string[];
  /** Translations of its own words, such as `ui.close`. */
  readonly words?: Readonly<Record<string, Texts>>;
  readonly root: Element;
  readonly sources: readonly Source[];
  readonly bindings: readonly Binding[];
  readonly triggers: readonly Trigger[];
  readonly processors: readonly Processor[];
  /** What the datasources that start as a `global` hold. */
  readonly globals?: Readonly<Record<string, GlobalVariable<Entity>>>;
  /** Set while it is a user task's form. */
  readonly task?: Task;
  /** The entities' functions that paths name. */
  readonly methods?: Readonly<Record<string, (cx: Context, self: Entity) => Promise<unknown>>>;
  /** Derived values in SQL, by `<entity>.<property>`, for the row under an alias. */
  readonly formulas?: Readonly<Record<string, (row: string) => Term>>;
  /** Likewise the derived collections that are one query. */
  readonly queries?: Readonly<Record<string, OwnQuery['of']>>;
}

/** A method, so that generated code can declare `self` as its own class. */
export interface OwnQuery {
  of(cx: Context, self: Entity): Promise<Query>;
}

export interface Task {
  /** Whoever may work on the task may see and change this. */
  readonly workload: Entity | null;
  /** Runs in the unit of work that saves the view, and gives the address to go on to. */
  complete(): Promise<string>;
}

/** By language; the empty one is the default. */
export type Texts = Readonly<Record<string, string>>;

export type Kind =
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

export interface Element {
  readonly kind: Kind;
  readonly id: string;
  readonly label?: Texts;
  readonly styles?: string;
  readonly align?: string;
  readonly readonly?: boolean;
  readonly children?: readonly Element[];
  readonly actions?: readonly Element[];
  /** The dialogs and pages that its bindings open. */
  readonly opens?: readonly Element[];
  /** A grid's columns, a splitter's percentage, a table's rows on a page or a number's decimals. */
  readonly size?: number;
  /** The primitive type or entity of its value, or of its items. */
  readonly holds?: string;
  /** The property that its value or selection is written to. */
  readonly place?: Endpoint;
  readonly checks?: readonly Check[];
  readonly noGrouping?: boolean;
  readonly noMarkNegative?: boolean;
  readonly resolution?: string;
  /** Absent: every stored row. */
  readonly items?: Endpoint;
  readonly selection?: 'single' | 'multi' | 'none';
  readonly caption?: readonly string[];
  readonly description?: readonly string[];
  readonly image?: readonly string[];
  readonly columns?: readonly { readonly path: readonly string[]; readonly label: Texts; readonly icon?: string }[];
  readonly sort?: readonly { readonly path: readonly string[]; readonly descending?: boolean }[];
  /** The ids of the search fields that narrow a table. */
  readonly filters?: readonly string[];
  /** What a search field searches. */
  readonly path?: readonly string[];
  readonly icon?: string;
  /** What an exposed action does, and to which datasource. */
  readonly does?: 'save' | 'load' | 'delete' | 'new' | 'complete';
  readonly source?: string;
  readonly checkDirty?: boolean;
}

export interface Source {
  readonly name: string;
  readonly holds: string;
  /** Without one it starts empty. */
  readonly start?: 'new' | 'session' | 'global';
  readonly topic?: string;
}

export interface Endpoint {
  readonly cell: string;
  readonly path?: readonly string[];
}

export interface Binding {
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly both?: boolean;
  /** `to` always equals `from`, so its value need not be kept between requests. */
  readonly follows?: boolean;
}

/** Runs when an event is fired at `on`, or its value changes. */
export interface Trigger {
  readonly on: Endpoint;
  readonly command: Command;
}

export type Command =
  | { readonly do: 'open' | 'close' | 'addRow' | 'removeRow'; readonly element: string }
  /** Without `value` it sends what has triggered it. */
  | { readonly do: 'send'; readonly topic: string; readonly value?: Endpoint }
  | { readonly do: 'set' | 'call'; readonly target: Endpoint };

/** Compiled Xbase. Its dates are milliseconds whose UTC reading is the local time. */
export type Rule = (values: unknown[], host: RuleHost) => Promise<unknown>;

export interface RuleHost {
  readonly now: number;
  readonly random: { next(): number };
  read(owner: unknown, property: string): Promise<unknown>;
}

export type Check =
  | { readonly kind: 'min' | 'max'; readonly length: number; readonly message?: Texts }
  | { readonly kind: 'regex'; readonly pattern: string; readonly message?: Texts }
  /** The rule gets the input, then the messages. */
  | { readonly kind: 'rule'; readonly rule: Rule; readonly messages: readonly Texts[] };

/** The rule gets the inputs, then the looks of the elements. */
export interface Processor {
  readonly name: string;
  readonly inputs: readonly Endpoint[];
  readonly elements: readonly string[];
  readonly rule: Rule;
}
