import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { catalogue, type Diagnostic } from '@modelwright/core';
import { rangeOf } from './json.ts';
import { pathFrom } from './paths.ts';

const levels = { error: 'error', warning: 'warning', info: 'note' } as const;

/** SARIF 2.1.0, with files relative to `root`. */
export function formatSarif(diagnostics: readonly Diagnostic[], root: string, version: string): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const rules = codes.map((id) => {
    return { id, shortDescription: { text: catalogue[id].summary }, defaultConfiguration: { level: levels[catalogue[id].severity] } };
  });
  const results = diagnostics.map(({ code, severity, message, span }) => {
    const { line, column, endLine, endColumn } = rangeOf(span);
    const path = pathFrom(root, span.file.path);
    const artifactLocation =
      path === undefined
        ? { uri: pathToFileURL(span.file.path).href }
        : { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: levels[severity],
      message: { text: message },
      locations: [{ physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } } }],
    };
  });
  const run = {
    tool: { driver: { name: 'Modelwright', version, rules } },
    originalUriBaseIds: { '%SRCROOT%': { uri: pathToFileURL(root + sep).href } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}
