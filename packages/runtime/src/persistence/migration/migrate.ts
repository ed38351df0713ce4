import { isDeepStrictEqual } from 'node:util';
import { SetupError } from '../../setup-error.ts';
import { errorField, type Connection, type Driver, type Writer } from '../dialects/dialect.ts';
import { Statements } from '../dialects/statements.ts';
import type { Schema } from '../model/schema.ts';
import { Transaction } from '../work/transaction.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { describeChanges } from './changes.ts';
import { computations, type Computation } from './computed.ts';
import { Ddl } from './ddl.ts';
import { emptyEntry, Ledger } from './ledger.ts';
import { Matching } from './matching.ts';
import { OldRows } from './old-rows.ts';
import { Model, recordOf, type ModelRecord } from './record.ts';
import { relationMoves } from './relation-move.ts';
import { Review, type Findings } from './review.ts';
import { Steps } from './steps.ts';

export interface MigrationPlan extends Findings {
  /** In words. Empty if the database is up to date. */
  readonly changes: readonly string[];
  /** The statements, with a comment for each step that is computed row by row. */
  readonly sql: readonly string[];
}

export interface Migrated {
  /** The tables are new, and so the application has yet to be initialised. */
  readonly created: boolean;
  readonly plan: MigrationPlan;
  /** The path of the copy made beforehand. */
  readonly backup?: string;
}

export interface MigrateOptions {
  readonly mode: 'update' | 'create-drop' | 'false';
  readonly allowDataLoss: boolean;
  /** Runs `action` with a unit of work that uses this driver. */
  withWork(driver: Driver, action: (work: UnitOfWork) => Promise<void>): Promise<void>;
}

interface Migration {
  readonly plan: MigrationPlan;
  readonly steps: Steps;
  readonly computed: readonly Computation[];
}

const upToDate: Migrated = { created: false, plan: { changes: [], losses: [], obstacles: [], sql: [] } };

async function design(connection: Connection, ddl: Ddl, from: ModelRecord, to: ModelRecord, discard: boolean): Promise<Migration> {
  const matching = new Matching(new Model(discard ? { ...from, entities: [] } : from), new Model(to));
  const moves = relationMoves(matching);
  const steps = new Steps(matching, moves, ddl, discard);
  const computed = computations(matching, moves);
  const { losses, obstacles } = await new Review(matching, moves, new OldRows(ddl, matching.before), connection).findings();
  const present = await new Ledger(connection, ddl).names();
  const vacated = [...steps.setAside.keys()].map((name) => name.toLowerCase());
  const taken = steps.claims.filter((name) => present.has(name.toLowerCase()) && !vacated.includes(name.toLowerCase()));
  const clashes = taken.map(
    (name) => `The database already has ${name}, which Modelwright did not make. Rename that, or use another database.`,
  );
  const sql = [
    ...steps.opening.map((step) => step.sql),
    ...steps.rows,
    ...computed.map((step) => `-- ${step.description}`),
    ...steps.closing,
  ];
  const recorded = from.tables.flatMap((table) => table.columns.map((column) => `${table.name}.${column.name}`.toLowerCase()));
  const strays = [...present].filter((name) => vacated.some((table) => name.startsWith(`${table}.`)) && !recorded.includes(name));
  const dropped = discard ? [] : strays.map((name) => `The column ${name}, which Modelwright did not make, is dropped with its table.`);
  const described = describeChanges(matching);
  const changes = described.length === 0 && sql.length > 0 ? ["Update indexes or the runtime's own tables"] : described;
  return { plan: { changes, losses: [...losses, ...dropped], obstacles: [...obstacles, ...clashes], sql }, steps, computed };
}

/** Throws the reasons, if there are any, why a plan may not be carried out. */
export function refuseIfUnsafe({ losses, obstacles }: MigrationPlan, allowDataLoss: boolean): void {
  const lost = allowDataLoss ? [] : losses;
  if (lost.length === 0 && obstacles.length === 0) return;
  const lines = [...obstacles, ...lost].map((line) => `  ${line}`);
  const advice = lost.length > 0 ? ['To give up this data, run the `migrate` command with --allow-data-loss.'] : [];
  throw new MigrationRefused(['The database cannot be brought up to the model, and is unchanged.', ...lines, ...advice].join('\n'), {
    losses: lost,
    obstacles,
  });
}

export class MigrationRefused extends SetupError {
  readonly findings: Findings;

  constructor(message: string, findings: Findings) {
    super(message);
    this.findings = findings;
  }
}

export async function planMigration(driver: Driver, schema: Schema): Promise<MigrationPlan> {
  const ddl = new Ddl(driver.dialect);
  const ledger = new Ledger(driver.reader, ddl);
  const { model, unfinished } = (await ledger.names()).has('_schema') ? await ledger.read() : emptyEntry;
  if (unfinished.length > 0)
    return { changes: ['Clear up after an interrupted migration, then plan again'], losses: [], obstacles: [], sql: unfinished };
  return (await design(driver.reader, ddl, model, recordOf(schema), false)).plan;
}

export async function migrate(driver: Driver, schema: Schema, options: MigrateOptions): Promise<Migrated> {
  const ddl = new Ddl(driver.dialect);
  const wanted = recordOf(schema);
  const discard = options.mode === 'create-drop';
  // The usual start needs one query and no lock. Whatever makes this read fail shows again below.
  const seen = await new Ledger(driver.reader, ddl).read().catch(() => undefined);
  if (!discard && isDeepStrictEqual(seen, { model: wanted, unfinished: [] })) return upToDate;
  if (options.mode === 'false') {
    const { changes } = await planMigration(driver, schema);
    if (changes.length === 0) return upToDate;
    throw new SetupError(
      `The database does not match the model, and dbmode is false. Run the \`migrate\` command, which will:\n  ${changes.join('\n  ')}`,
    );
  }

  const writer = await driver.beginMigration();
  let result: Migrated;
  try {
    result = await migrateUnderLock(driver, writer, wanted, options);
  } catch (error) {
    await writer.end('rollback');
    if (error instanceof SetupError) throw error;
    const duplicate = driver.classify(error) === 'duplicate' ? ' Two rows would have the same value in an id property.' : '';
    throw new SetupError(`The migration failed, and no data is changed: ${errorField(error, 'message')}.${duplicate}`, { cause: error });
  }
  await writer.end('commit');
  return result;
}

async function migrateUnderLock(driver: Driver, writer: Writer, wanted: ModelRecord, options: MigrateOptions): Promise<Migrated> {
  const ddl = new Ddl(driver.dialect);
  const ledger = new Ledger(writer, ddl);
  const discard = options.mode === 'create-drop';
  const exists = (await ledger.names()).has('_schema');
  const { model, unfinished } = exists ? await ledger.read() : emptyEntry;
  await ledger.finish(unfinished);
  if (driver.dialect.name === 'postgres' && model.tables.length > 0 && !isDeepStrictEqual(model, wanted)) {
    // Nothing may be written between the counting and the copying.
    await writer.run(`lock table ${ddl.names(model.tables.map((table) => table.name))} in exclusive mode`, []);
    await writer.run('set constraints all immediate', []);
  }
  const migration = await design(writer, ddl, model, wanted, discard);
  const { plan, steps } = migration;
  refuseIfUnsafe(plan, options.allowDataLoss);
  const backup = model.tables.length > 0 && plan.sql.length > 0 ? await driver.backUp?.(!discard && steps.setAside.size > 0) : undefined;
  if (!exists) await ledger.create();

  const run = async (statements: readonly string[]): Promise<void> => {
    for (const statement of statements) await writer.run(statement, []);
  };
  const moveRows = async (): Promise<void> => {
    await run(steps.rows);
    if (migration.computed.length === 0) return;
    const joined = within(driver, writer);
    const transaction = new Transaction(joined, new Statements(driver.dialect), false);
    const rest: Awaited<ReturnType<Computation['start']>>[] = [];
    for (const computation of migration.computed) rest.push(await computation.start(transaction, steps.old));
    if (!rest.some(Boolean)) return;
    await options.withWork(joined, async (work) => {
      for (const finish of rest) await finish?.(work);
    });
  };
  if (driver.dialect.name === 'mysql') {
    await ledger.write({ model, unfinished: [] });
    await migrateInParts(writer, ledger, steps, moveRows, wanted);
  } else {
    await run(steps.opening.map((step) => step.sql));
    await moveRows();
    await run(steps.closing);
    await ledger.write({ model: wanted, unfinished: [] });
  }
  return { created: discard || model.tables.length === 0, plan, backup };
}

/** MySQL commits each change to a table at once. The ledger says at every moment how to get back, or else how to get to the end. */
async function migrateInParts(
  writer: Writer,
  ledger: Ledger,
  steps: Steps,
  moveRows: () => Promise<void>,
  model: ModelRecord,
): Promise<void> {
  const undo: string[] = [];
  try {
    for (const step of steps.opening) {
      if (step.undo) undo.unshift(step.undo);
      await ledger.note(undo);
      await writer.run(step.sql, []);
    }
    await writer.run('begin', []);
    await moveRows();
    await ledger.write({ model, unfinished: steps.closing });
  } catch (error) {
    // If the connection is what failed, the next start clears up.
    await Promise.resolve(writer.run('rollback', []))
      .then(() => ledger.finish(undo))
      .catch(() => undefined);
    throw error;
  }
  try {
    await writer.run('commit', []);
    await ledger.finish(steps.closing);
  } catch (error) {
    throw new SetupError(`The migration was interrupted near its end: ${errorField(error, 'message')}. Run it again to finish it.`, {
      cause: error,
    });
  }
}

/** A driver whose every transaction is part of the migration's. */
function within(driver: Driver, writer: Writer): Driver {
  const joined: Writer = { ...writer, end: async () => undefined };
  const begin = async (): Promise<Writer> => joined;
  return {
    dialect: driver.dialect,
    reader: joined,
    begin,
    beginMigration: begin,
    classify: (error) => driver.classify(error),
    close: async () => undefined,
  };
}
