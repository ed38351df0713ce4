import { Diagnostics } from '@modelwright/core';
import { expect, test } from 'vitest';
import { readDiagram } from '../src/bpmn/index.ts';
import { body, diagram, summarise, writeFiles } from './support.ts';

async function read(content: string | Uint8Array) {
  const diagnostics = new Diagnostics();
  const result = await readDiagram(writeFiles({ 'p.bpmn': content })[0]!, diagnostics);
  return { nodes: result?.processes[0]?.body.nodes, ...summarise(diagnostics) };
}

const plain = diagram(body('start:S user:A end:E', 'S>A>E', { A: 'name="Prüfung €"' }));
const declaring = (encoding: string, text = plain) => `<?xml version="1.0" encoding='${encoding}'?>\n${text}`;
const windows1252 = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8 with a mark and CRLF', `\ufeff${declaring('UTF-8').replaceAll('\n', '\r\n')}`, []],
  ['UTF-16LE', Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le'), []],
  ['UTF-16BE without a mark', Buffer.from(declaring('UTF-16'), 'utf16le').swap16(), []],
  ['windows-1252', windows1252(declaring('windows-1252')), []],
  ['ISO-8859-1', Buffer.from(declaring('ISO-8859-1').replace('€', '&#x20AC;'), 'latin1'), []],
  ['windows-1252 that claims UTF-8', windows1252(declaring('UTF-8')), ['warning bpmn/wrong-encoding p.bpmn:1:31']],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from(declaring('UTF-8')), Buffer.from('<!-- \xe4 -->', 'latin1')]),
    ['warning bpmn/wrong-encoding p.bpmn:1:31'],
  ],
  ['UTF-8 that claims UTF-16', declaring('utf-16'), ['warning bpmn/wrong-encoding p.bpmn:1:31']],
  [
    'any prefix',
    plain
      .replace(/<(\/?)/g, '<$1m:')
      .replace('xmlns', 'xmlns:m')
      .replace('sourceRef="S"', 'sourceRef = "tns:S"'),
    [],
  ],
  [
    'vendor extensions',
    plain.replace('<userTask', '<größe xmlns="urn:v"><userTask id="A"/></größe><userTask xmlns:v="urn:v" v:name="x"'),
    [],
  ],
])('%s', async (_, content, expected) => {
  const { nodes, found } = await read(content);
  expect(found).toEqual(expected);
  expect(nodes!.map(({ label, incoming }) => [label, incoming.length])).toEqual([
    [undefined, 0],
    ['Prüfung €', 1],
    [undefined, 1],
  ]);
});

test('character references beyond 16 bits, and escaped markup, are kept', async () => {
  expect((await read(plain.replace('Prüfung €', '&#x1F600; &amp;lt; &quot;'))).nodes![1]!.label).toBe('😀 &lt; "');
});

test.each([
  [plain.replace('</userTask>', '</task>'), 'broken-xml p.bpmn:4:36', '<userTask> from line 4'],
  [plain.replace('€', '& Co'), 'broken-xml p.bpmn:4:33', '&amp;'],
  [plain.slice(0, plain.indexOf('</process>')), 'broken-xml p.bpmn:7:67', '<process> from line 2'],
  [plain.replace('id="A"', 'id="A" id="B"'), 'broken-xml p.bpmn:4:42', 'duplicate attribute'],
  [plain.replace('<userTask', '<<<<<<< HEAD\n<userTask'), 'broken-xml p.bpmn:4:1', 'merge conflict'],
  ['', 'broken-xml p.bpmn:1:1', 'empty'],
  ['<html/>', 'not-bpmn p.bpmn:1:1', '<html>'],
  [declaring('klingon'), 'unknown-encoding p.bpmn:1:31', 'klingon'],
  [`<!DOCTYPE d [<!ENTITY x SYSTEM "other.txt">]>${plain.replace('€', '&x;')}`, 'entities p.bpmn:1:1', 'never expanded'],
  [diagram('<subProcess>'.repeat(50_000)), 'too-deep p.bpmn:3:2377', '200'],
])('bad XML %#', async (content, expected, words) => {
  const { nodes, found, messages } = await read(content);
  expect([nodes, found, messages[0]]).toEqual([undefined, [`error bpmn/${expected}`], expect.stringContaining(words)]);
});

test('an oversized file is refused', async () => {
  expect((await read(Buffer.alloc(17 * 2 ** 20))).found).toEqual(['error source/too-large p.bpmn:1:1']);
});
