import { statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '@modelwright/core';
import { fileSink, formatOfPath, isFile, StagedFiles, type Output, type Sink } from '@modelwright/mock-data';
import type { DialectName, Schema } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import { inScratch, refusal, summaryOf } from './database.ts';
import { produce } from './produce.ts';
import { withProgress } from './progress.ts';
import { startSession, type SeedOptions, type Session } from './session.ts';
import { bulkForm } from './values.ts';

/** Writes the project's mock data to a file or a folder. `--db` only says which dialect SQL is written in. */
export async function exportData(project: Project, out: string, options: SeedOptions): Promise<void> {
  const stats = out === '-' ? undefined : statSync(out, { throwIfNoEntry: false });
  const single = out === '-' || (stats ? !stats.isDirectory() : formatOfPath(out) !== undefined);
  const format = options.format ?? (single ? formatOfPath(out) : undefined) ?? 'ndjson';
  const dialect = options.db === undefined ? 'sqlite' : project.runtime.dialectOfUrl(options.db);
  const files = new StagedFiles();
  const write = async (session: Session, work: Parameters<typeof produce>[1]): ReturnType<typeof produce> => {
    if (format !== 'sql') return produce(session, work, fileSink(files, out, single, format, session.tables));
    return produce(session, work, sqlSink(session, work.schema, dialect, files.open(single ? out : join(out, 'data.sql'))));
  };
  const outcome = await withProgress(async (progress) => {
    const session = await startSession(project, options, progress);
    return files.fill(() => inScratch(project, (work) => write(session, work))).catch(refusal);
  });
  console.error(`Wrote ${summaryOf(outcome)}.`);
}

function sqlSink({ runtime, now }: Session, schema: Schema, dialect: DialectName, output: Output): Sink {
  const script = new runtime.SqlScript(dialect, now);
  output.text(script.start());
  return {
    table(table) {
      const { names, convert } = bulkForm(table, runtime);
      const hasFiles = table.columns.some(({ type }) => type === 'File' || type === 'Image');
      return (rows) => {
        if (hasFiles && rows.some((row) => row.some(isFile))) {
          throw new UsageError(
            `The rows of ${table.plan.entity} hold files, which SQL text cannot carry. Seed the database itself, or export JSON.`,
          );
        }
        output.text(script.insert(schema.type(table.plan.entity), names, convert(rows)));
      };
    },
    finish: () => output.text(script.end()),
  };
}
