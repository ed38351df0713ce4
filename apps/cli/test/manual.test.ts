import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Diagnostics } from '@modelwright/core';
import { expect, test } from 'vitest';
import { analyse } from '../src/project/analyse.ts';
import { discover } from '../src/project/discover.ts';
import { formatJson } from '../src/report/json.ts';
import { project, repository } from './support/cli.ts';
import { projectsOf } from './support/manual.ts';

const inside = (folder: string) => readdirSync(join(repository, folder)).map((name) => `${folder}/${name}`);
const pages = ['README.md', ...inside('docs'), ...inside('examples').map((folder) => `${folder}/README.md`)].filter(
  (path) => path.endsWith('.md') && existsSync(join(repository, path)),
);

async function problemsIn(page: string) {
  const { projects, unlabelled } = projectsOf(page);
  const problems = unlabelled.map((line) => `${line}: Name this block's language; 'text' will do.`);
  for (const files of projects) {
    const diagnostics = new Diagnostics();
    await analyse(discover(project(files)), diagnostics);
    for (const { file, line, severity, message } of JSON.parse(formatJson(diagnostics.list())).diagnostics) {
      if (severity === 'error') problems.push(`${line} (${basename(file)}): ${message}`);
    }
  }
  return problems;
}

test.each(pages)('the models in %s are right', async (path) => {
  expect(await problemsIn(readFileSync(join(repository, path), 'utf8'))).toEqual([]);
});

test('a wrong model is found, at its line of the page', async () => {
  const page = [
    '<!-- webdsl entity Pet { name : String } -->',
    '<!-- uimodel ideview Pets { datasource pet : Pet',
    'textfield name @@ } -->',
    '```uimodel',
    'bind pet.nmae <--> [name].value',
    '```',
    '```',
    'Anything.',
    '```',
  ];
  expect(await problemsIn(page.join('\n'))).toEqual([expect.stringMatching(/^7: Name/), expect.stringMatching(/^5 .*no property 'nmae'/)]);
});
