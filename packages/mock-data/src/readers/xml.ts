import type { Diagnostics, SourceFile } from '@modelwright/core';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { DataRecord, IsKnown } from './records.ts';
import { recordsIn, textKey } from './tree.ts';

const predefined: Readonly<Record<string, string | undefined>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const maxExpansion = 1_000_000;

export function readXml(file: SourceFile, isKnown: IsKnown, diagnostics: Diagnostics): DataRecord[] | undefined {
  const refuse = (cause: string, offset: number): undefined => {
    diagnostics.report('import/malformed', file.span(offset), { format: 'XML', cause });
    return undefined;
  };
  const external = /<!ENTITY\s+(?:%|\S+\s+(?:SYSTEM|PUBLIC)\b)/.exec(file.text);
  if (external)
    return refuse('it declares an external or parameter entity, and those are never read; put the text in its place', external.index);
  const nested = /<!ENTITY\s+\S+\s+(?:"[^"]*|'[^']*)&(?!#|amp;|lt;|gt;|quot;|apos;)/.exec(file.text);
  if (nested) return refuse('this entity refers to another, which could expand without bound; put the text in its place', nested.index);
  const lead = file.text.length - file.text.trimStart().length;
  const text = file.text.slice(lead);
  const validity = XMLValidator.validate(text);
  if (validity !== true) {
    const line = validity.err.line + file.position(lead).line - 1;
    return refuse(validity.err.msg.replace(/\s+/g, ' ').replace(/\.$/, ''), file.offset({ line, column: validity.err.col || 1 }));
  }
  let document: unknown;
  try {
    document = parserFor().parse(text);
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error), 0);
  }
  const position = XMLParser.getMetaDataSymbol() as unknown as symbol;
  return recordsIn(document, isKnown, (node) =>
    file.span(lead + ((node as Record<symbol, { startIndex?: number } | undefined>)[position]?.startIndex ?? 0)),
  );
}

function parserFor(): XMLParser {
  const declared = new Map<string, string>();
  let expanded = 0;
  const decode = (text: string): string =>
    text.replace(/&(#x[\da-f]+|#\d+|[\w.-]+);/gi, (reference, name: string) => {
      if (name.startsWith('#')) return String.fromCodePoint(Number(name.replace('#', '0')));
      if (Object.hasOwn(predefined, name)) return predefined[name] ?? '';
      const value = declared.get(name);
      if (value === undefined) throw new Error(`the entity ${reference} is not declared; write the character itself`);
      expanded += value.length;
      if (expanded > maxExpansion) throw new Error(`its entities expand to more than the limit of ${maxExpansion} characters`);
      return value;
    });
  return new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    textNodeName: textKey,
    removeNSPrefix: true,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    captureMetaData: true,
    entityDecoder: {
      decode,
      addInputEntities(entities) {
        for (const [name, value] of Object.entries(entities)) declared.set(name, decode(String(value)));
      },
      setExternalEntities() {},
      setXmlVersion() {},
      reset() {},
    },
  });
}

/** The encoding that an XML declaration names. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  // Editors change the bytes and leave the declaration. Unicode encodings show in the bytes themselves.
  return name === undefined || /^utf-?(8|16)/i.test(name) ? undefined : name;
}
