// Reads every diagram beneath the given folders, compares each step's name with what a plain XML parser finds,
// and checks each scaffold against its diagram. Needs `npx nx build blip`.
// Usage: node tools/conformance/bpmn.js FOLDER...
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkProcesses, readDiagram, scaffold } from '@modelwright/blip';
import { Diagnostics } from '@modelwright/core';
import { SaxesParser } from 'saxes';

const step = /(^task|Task|Gateway|Event|^callActivity|[sS]ubProcess|^transaction)$/;
/** What a scaffold must never cause. The rest are faults of the diagram, or elements that the engine cannot run. */
const scaffoldFault =
  /^(syntax\/|blip\/(unknown-(process|element)|wrong-kind|unbound|bound-twice|.*-(flow|case|default|option|name)$|default-))/;

function namesInXml(text) {
  const names = [];
  const parser = new SaxesParser({ xmlns: true });
  const open = [];
  parser.on('opentag', ({ uri, local, attributes }) => {
    const inProcess = open.includes('process') && !open.includes('extensionElements');
    if (inProcess && uri.endsWith('/20100524/MODEL') && step.test(local)) names.push(attributes.name?.value ?? '');
    open.push(local);
  });
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return names;
}

const namesIn = ({ nodes }) => nodes.flatMap(({ label = '', body }) => [label, ...(body ? namesIn(body) : [])]);

async function faultsOf(path, blip) {
  const reading = new Diagnostics();
  const diagram = await readDiagram(path, reading, { layout: true });
  if (!diagram) return reading.list().map(({ message }) => message);
  const names = diagram.processes.flatMap(({ body }) => namesIn(body));
  const intact = JSON.stringify(names) === JSON.stringify(namesInXml(diagram.file.text)) && !names.join().includes('\ufffd');
  writeFileSync(blip, scaffold(diagram));
  const binding = new Diagnostics();
  await checkProcesses({ paths: [blip, path] }, binding);
  const misbound = binding.list().filter(({ code }) => scaffoldFault.test(code));
  return [...(intact ? [] : ['Its names differ from those in the XML.']), ...misbound.map(({ message }) => message)];
}

const paths = process.argv
  .slice(2)
  .flatMap((root) => readdirSync(root, { recursive: true }).map((file) => join(root, file)))
  .filter((file) => /\.bpmn2?$/i.test(file));
if (paths.length === 0) {
  console.error('Name a folder with .bpmn files in it.');
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), 'conformance-bpmn-'));
let failed = 0;
for (const path of paths) {
  const faults = await faultsOf(path, join(folder, 'scaffold.blip')).catch((error) => [error.stack]);
  if (faults.length === 0) continue;
  failed++;
  console.log(`${path}: ${faults[0]}`);
}
rmSync(folder, { recursive: true });
console.log(`${paths.length - failed} of ${paths.length} diagrams are read with their names intact and bound by their scaffolds.`);
process.exitCode = failed > 0 ? 1 : 0;
