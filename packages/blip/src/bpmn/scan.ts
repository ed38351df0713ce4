import type { Diagnostics, SourceFile, Span } from '@modelwright/core';
import { SaxesParser } from 'saxes';
import { oneLine } from './describe.ts';
import { containers, namespaces, neededChildren, passiveChildren, textElements } from './vocabulary.ts';

const maxDepth = 200;
const prefixes = new Map(Object.entries(namespaces).map(([prefix, uri]) => [uri, prefix]));

export interface XmlElement {
  /** With the usual prefix of its namespace, whichever the file uses. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  /** Children of a process that BPMN does not know. */
  readonly strangers: { readonly tag: string; readonly span: Span }[];
  readonly span: Span;
  text: string;
}

interface Open {
  readonly name: string;
  readonly start: number;
  /** Namespaces by prefix. */
  readonly bound: Readonly<Record<string, string>>;
  readonly kept?: XmlElement;
}

/** Ends the scan after the reason has been reported. */
class Refusal extends Error {}

/**
 * Checks that a file is well-formed XML within the limits, and gives the BPMN elements that matter with their positions.
 * bpmn-moddle does neither: it reads on past faults, and keeps no positions.
 */
export function scanXml(file: SourceFile, diagnostics: Diagnostics, layout: boolean): XmlElement | undefined {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const open: Open[] = [];
  let root: XmlElement | undefined;
  let closed: Open | undefined;
  const tagSpan = (): Span => file.span(Math.max(0, file.text.lastIndexOf('<', parser.position - 1)), parser.position);
  const broken = (span: Span, cause: string): never => {
    diagnostics.report('bpmn/broken-xml', span, { cause });
    throw new Refusal();
  };

  parser.on('doctype', (text) => {
    if (!text.includes('<!ENTITY')) return;
    const start = file.text.indexOf('<!DOCTYPE');
    diagnostics.report('bpmn/entities', file.span(start, start + '<!DOCTYPE'.length), {});
    throw new Refusal();
  });
  parser.on('opentag', ({ name, attributes }) => {
    const span = tagSpan();
    if (open.length >= maxDepth) {
      diagnostics.report('bpmn/too-deep', span, { limit: maxDepth });
      throw new Refusal();
    }
    const parent = open.at(-1);
    if (parent && !parent.kept) return void open.push({ name, start: span.start, bound: parent.bound });

    const bound = bindNamespaces(attributes, parent?.bound ?? (Object.create(null) as Open['bound']));
    const colon = name.indexOf(':');
    const prefix = name.slice(0, Math.max(0, colon));
    const uri = bound[prefix] ?? (prefix ? broken(span, `the prefix of <${name}> is not declared with xmlns:${prefix}`) : '');
    const tag = `${prefixes.get(uri) ?? ''}:${name.slice(colon + 1)}`;
    if (!parent && tag !== 'bpmn:definitions') {
      diagnostics.report('bpmn/not-bpmn', span, { root: name, namespace: oneLine(uri) });
      throw new Refusal();
    }
    const owner = parent?.kept;
    const needed = !owner || (neededChildren.get(owner.tag)?.has(tag) && (layout || tag !== 'bpmndi:BPMNDiagram'));
    const kept = needed ? { tag, attributes, span, children: [], strangers: [], text: '' } : undefined;
    if (kept) owner?.children.push(kept);
    else if (owner && containers.has(owner.tag) && tag.startsWith('bpmn:') && !passiveChildren.has(tag))
      owner.strangers.push({ tag: name, span });
    root ??= kept;
    open.push({ name, start: span.start, bound, kept });
  });
  parser.on('closetag', () => (closed = open.pop()));
  const addText = (text: string): void => {
    const element = open.at(-1)?.kept;
    if (element && textElements.has(element.tag)) element.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const at = Math.max(0, Math.min(parser.position, file.text.trimEnd().length) - 1);
    const opened = (element: Open): string => `<${element.name}> from line ${file.position(element.start).line}`;
    const innermost = open.at(-1);
    // The parser takes all up to the next semicolon for the name of an entity, so it notices a bare ampersand late.
    const ampersand = /entity|unclosed tag|unexpected end/.test(message) ? bareAmpersand(file.text, parser.position) : undefined;
    if (ampersand !== undefined) broken(file.span(ampersand, ampersand + 1), "'&' starts no known entity; an ampersand is written &amp;");
    if (closed && message.startsWith('unexpected close tag')) broken(tagSpan(), `this end tag does not close ${opened(closed)}`);
    if (innermost && message.startsWith('unclosed tag'))
      broken(file.span(at, at + 1), `the file ends before ${opened(innermost)} is closed`);
    if (file.text.startsWith('<<<<<<<', at - 1)) broken(file.span(at - 1, at + 6), 'it holds the markers of a merge conflict');
    if (!root && !file.text.trimStart().startsWith('<'))
      broken(file.span(0), file.text.trim() ? 'it does not start with a tag' : 'the file is empty');
    broken(file.span(at, at + 1), oneLine(message).replace(/\.$/, ''));
  });

  try {
    parser.write(file.text).close();
    return root;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function bindNamespaces(attributes: Readonly<Record<string, string>>, outer: Open['bound']): Open['bound'] {
  let bound: Record<string, string> | undefined;
  for (const name in attributes) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
    bound ??= Object.create(outer) as Record<string, string>;
    bound[name.slice('xmlns:'.length)] = attributes[name]?.trim() ?? '';
  }
  return bound ?? outer;
}

function bareAmpersand(text: string, before: number): number | undefined {
  const pattern = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;
  for (const match of text.slice(0, before).matchAll(pattern)) if (match[0] === '&') return match.index;
  return undefined;
}
