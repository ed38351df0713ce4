import type { Bounds, Point } from '@modelwright/core';
import { BpmnModdle } from 'bpmn-moddle';
import type { XmlElement } from './scan.ts';
import { flagAttributes, namespaces, numberAttributes, referenceAttributes, referenceElements, textAttributes } from './vocabulary.ts';

type One = 'sourceRef' | 'targetRef' | 'attachedToRef' | 'default' | 'messageRef' | 'signalRef' | 'errorRef' | 'bpmnElement' | 'target';
type Owned = 'timeDate' | 'timeDuration' | 'timeCycle' | 'conditionExpression' | 'loopCharacteristics' | 'childLaneSet' | 'plane' | 'label';
type Many =
  | 'rootElements'
  | 'flowElements'
  | 'eventDefinitions'
  | 'eventDefinitionRef'
  | 'laneSets'
  | 'lanes'
  | 'flowNodeRef'
  | 'diagrams'
  | 'planeElement';
type Text = 'id' | 'name' | 'body' | 'calledElement' | 'errorCode' | 'eventGatewayType';
type Flag = 'cancelActivity' | 'isInterrupting' | 'triggeredByEvent' | 'isForCompensation' | 'instantiate' | 'isExpanded';

/** The properties that are read, of whichever kind of element has them. */
export interface Element
  extends
    Partial<Record<One | Owned, Element>>,
    Partial<Record<Many, Element[]>>,
    Partial<Record<Text, string>>,
    Partial<Record<Flag, boolean>> {
  readonly $type: string;
  readonly $parent?: Element;
  readonly bounds?: Partial<Bounds>;
  readonly waypoint?: Partial<Point>[];
}

export interface Model {
  readonly definitions: Element;
  /** Where an element of the BPMN namespace came from. */
  sourceOf(element: Element): XmlElement;
  /** The earlier element with the same id, if there is one. */
  twinOf(element: XmlElement): XmlElement | undefined;
}

let moddle: BpmnModdle | undefined;

/**
 * Has bpmn-moddle build and link the model. It gets the scanned elements under numbers for ids, because it drops those whose id
 * is repeated or not ASCII, and does not resolve references with a namespace prefix; real modellers write all three.
 */
export async function buildModel(root: XmlElement): Promise<Model> {
  const elements: XmlElement[] = [];
  const numbers = new Map<XmlElement, number>();
  const byId = new Map<string, XmlElement>();
  const collect = (element: XmlElement): void => {
    if (!element.tag.startsWith('bpmn:') || referenceElements.has(element.tag)) return;
    numbers.set(element, elements.push(element) - 1);
    const id = idOf(element);
    if (id && element !== root && !byId.has(id)) byId.set(id, element);
    element.children.forEach(collect);
  };
  collect(root);

  const reference = (text: string): string => {
    const id = text.trim();
    const target = byId.get(id) ?? byId.get(id.slice(id.indexOf(':') + 1));
    return `_${(target && numbers.get(target)) ?? 'none'}`;
  };
  const write = (element: XmlElement, extra = ''): string => {
    const { tag, attributes, children, text } = element;
    let xml = `<${tag}${extra}${numbers.has(element) ? ` id="_${numbers.get(element)}"` : ''}`;
    for (const name in attributes) {
      const value = attributes[name] ?? '';
      if (referenceAttributes.has(name)) xml += ` ${name}="${reference(value)}"`;
      else if (flagAttributes.has(name)) xml += ` ${name}="${/^\s*(true|1)\s*$/i.test(value)}"`;
      else if (textAttributes.has(name) || numberAttributes.has(name)) xml += ` ${name}="${escape(value)}"`;
    }
    const content = referenceElements.has(tag) ? reference(text) : escape(text) + children.map((child) => write(child)).join('');
    return `${xml}>${content}</${tag}>`;
  };

  const declarations = Object.entries(namespaces).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  const { rootElement } = await (moddle ??= new BpmnModdle()).fromXML(write(root, declarations.join('')));
  return {
    definitions: rootElement as Element,
    sourceOf: (element) => elements[Number(element.id?.slice(1))] ?? root,
    twinOf: (element) => {
      const first = byId.get(idOf(element));
      return first === element ? undefined : first;
    },
  };
}

export function idOf(element: XmlElement): string {
  return element.attributes.id?.trim() ?? '';
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
