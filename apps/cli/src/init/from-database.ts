import { join } from 'node:path';
import { Diagnostics, SourceFile, UsageError } from '@modelwright/core';
import { formatWebdsl } from '@modelwright/webdsl';
import { loadProject } from '../project/load.ts';
import { copyRows, type Copied } from './copy-rows.ts';
import { dataFile, type Files, type NewFiles } from './files.ts';
import { mapTables } from './mapping/index.ts';
import { quoted, type Mapping } from './mapping/model.ts';
import { capitalized, plural, wordsOf } from './mapping/names.ts';
import { surveyColumns } from './mapping/survey.ts';
import { entitiesModule, printable } from './mapping/text.ts';
import type { SourceDatabase } from './source/database.ts';
import { openSource } from './source/open.ts';
import { surroundings } from './surroundings.ts';

export interface DatabaseOptions {
  readonly url: string;
  readonly rows: boolean;
}

/** Writes a project for a database's tables, with a copy of their rows. Gives the paragraphs that tell the user what happened. */
export async function initFromDatabase(folder: string, name: string, files: NewFiles, { url, rows }: DatabaseOptions): Promise<string[]> {
  const source = await openSource(url);
  try {
    const mapping = mapTables(source, await surveyColumns(source, rows));
    if (mapping.entities.length === 0) throw new UsageError('The database has no tables to make entities of, so nothing was written.');
    files.write(modelsOf(name, mapping));
    const copied = rows ? await copyInto(folder, files, source, mapping) : undefined;
    return report(join(folder, dataFile), mapping, copied);
  } finally {
    await source.close();
  }
}

function modelsOf(name: string, mapping: Mapping): Files {
  const entities = entitiesModule(mapping);
  const items = mapping.entities.map(({ name: entity }) => {
    const label = quoted(capitalized(plural(wordsOf(entity)).join(' ')));
    return `      listitem { navigate manage${entity}() { ${label} } ": " output((select count(*) from ${entity})) }\n`;
  });
  const main = `application ${name}\n\nimports entities\n\npage root {\n  adminLayout {\n    <h1>"Overview"</h1>\n    list {\n${items.join('')}    }\n  }\n}\n`;
  return {
    'main.app': main,
    'entities.app': formatWebdsl(new SourceFile('entities.app', entities), new Diagnostics()) ?? entities,
    ...surroundings(
      name,
      'Made with Modelwright from the tables of a database. `entities.app` describes them, and starts with what it leaves out.',
    ),
  };
}

async function copyInto(folder: string, files: NewFiles, source: SourceDatabase, mapping: Mapping): Promise<Copied> {
  // Real rows must not get into a commit, whatever the project's own .gitignore says.
  files.write({ '.modelwright/.gitignore': '*\n' });
  files.expect(dataFile, `${dataFile}-wal`, `${dataFile}-shm`);
  // Named in full, since DATABASE_URL may be the very database that is being read.
  const app = await (await loadProject(folder)).open({ db: `sqlite:${join(folder, dataFile)}` });
  try {
    return await app.transaction(({ work }) => copyRows(source, mapping, work), { validate: false });
  } finally {
    await app.close();
  }
}

function report(copy: string, { entities, notes }: Mapping, copied: Copied | undefined): string[] {
  const count = (number: number, noun: string): string => `${number.toLocaleString('en')} ${number === 1 ? noun : plural([noun]).join()}`;
  const list = (items: readonly string[]): string => items.map((item) => `\n  ${printable(item)}`).join('');
  const made = entities.map(
    ({ name, table }) => `${name}, from ${table.name}${copied ? `: ${count(copied.counts.get(name) ?? 0, 'row')}` : ''}`,
  );
  const differences = [...notes, ...(copied?.notes ?? [])];
  return [
    `It has ${count(entities.length, 'entity')}:${list(made)}`,
    ...(differences.length > 0 ? [`Where it differs from your database:${list(differences)}`] : []),
    copied
      ? `Your database was only read. The application works on a copy of its rows, in ${copy}; changes to either do not reach the other.`
      : 'Your database was only read, and no rows were copied. `modelwright seed --auto` makes up some.',
    'There is no login yet, so whoever can reach the application can read and change every row.',
    ...(process.env.DATABASE_URL
      ? ['DATABASE_URL is set. Unset it before you start the application, which would otherwise make its own tables there.']
      : []),
  ];
}
