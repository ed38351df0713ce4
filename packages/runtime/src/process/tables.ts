import type { ColumnKind, TableSpec } from '../persistence/model/tables.ts';

/** An absent workload or assignee is the empty text. */
export interface ProcessTables {
  _process_release: { id: string; content: string };
  _process_instance: {
    id: string;
    process: string;
    release_id: string;
    workload_type: string;
    workload: string;
    started: number;
    revision: number;
    /** An `InstanceState`, or `incident` while it has one; `outcome` is then the state itself. */
    status: string;
    outcome: string;
    tokens: string;
    history: string;
  };
  _process_history: { instance: string; revision: number; entries: string };
  /** The open user tasks, by their token. `kind` is `Process/Task`. */
  _process_task: {
    id: string;
    instance: string;
    kind: string;
    label: string;
    lane: string;
    workload_type: string;
    workload: string;
    assignee: string;
    created: number;
  };
  /** The tokens that wait for a message or signal. */
  _process_listener: { id: string; instance: string; event: string; workload: string };
}

function table<Name extends keyof ProcessTables>(
  name: Name,
  columns: Record<keyof ProcessTables[Name], ColumnKind>,
  indexes: string[][] = [],
  primaryKey = ['id'],
): TableSpec {
  const specs = Object.entries<ColumnKind>(columns).map(([column, kind]) => ({ name: column, kind, required: true }));
  return { name, columns: specs, primaryKey, indexes: indexes.map((each) => ({ columns: each })) };
}

export const processTables: readonly TableSpec[] = [
  table('_process_release', { id: 'id', content: 'text' }),
  table(
    '_process_instance',
    {
      ...{ id: 'id', process: 'key', release_id: 'id', workload_type: 'key', workload: 'id', started: 'integer' },
      ...{ revision: 'integer', status: 'id', outcome: 'id', tokens: 'text', history: 'text' },
    },
    [['workload'], ['status', 'id']],
  ),
  table('_process_history', { instance: 'id', revision: 'integer', entries: 'text' }, [], ['instance', 'revision']),
  table(
    '_process_task',
    {
      id: 'id',
      instance: 'id',
      kind: 'key',
      label: 'text',
      lane: 'text',
      workload_type: 'key',
      workload: 'id',
      assignee: 'id',
      created: 'integer',
    },
    [['kind', 'assignee', 'id'], ['workload']],
  ),
  table('_process_listener', { id: 'id', instance: 'id', event: 'id', workload: 'id' }, [['event', 'workload']]),
];
