import { processTables, type ProcessTables } from '../../process/tables.ts';
import type { TableSpec } from './tables.ts';

/** Raise it when an older runtime could no longer work with these tables, or read the recorded schema. */
export const formatVersion = 1;

/** The runtime's own tables. Times are milliseconds since 1970. */
export interface SystemTables extends ProcessTables {
  _setting: { name: string; value: string };
  _session: { id: string; token: string; expires: number; persistent: number };
  _failed_login: { id: string; account: string; address: string; expires: number };
  _job: {
    id: string;
    kind: string;
    key: string | null;
    payload: string;
    due: number;
    attempts: number;
    locked_until: number;
    error: string | null;
  };
  _file: { id: string; name: string; content_type: string; size: number; content: Buffer };
}

/** A table, an index, or a column that is not `required`, added here, is added to existing databases when they are next prepared. */
export const systemTables: readonly TableSpec[] = [
  ...processTables,
  {
    name: '_setting',
    columns: [
      { name: 'name', kind: 'key', required: true },
      { name: 'value', kind: 'text', required: true },
    ],
    primaryKey: ['name'],
    indexes: [],
  },
  {
    name: '_session',
    columns: [
      { name: 'id', kind: 'id', required: true },
      { name: 'token', kind: 'key', required: true },
      { name: 'expires', kind: 'integer', required: true },
      { name: 'persistent', kind: 'integer', required: true },
    ],
    primaryKey: ['id'],
    indexes: [{ columns: ['token'], unique: true }, { columns: ['expires'] }],
  },
  {
    name: '_failed_login',
    columns: [
      { name: 'id', kind: 'id', required: true },
      { name: 'account', kind: 'key', required: true },
      { name: 'address', kind: 'key', required: true },
      { name: 'expires', kind: 'integer', required: true },
    ],
    primaryKey: ['id'],
    indexes: [{ columns: ['account'] }, { columns: ['address'] }],
  },
  {
    name: '_job',
    columns: [
      { name: 'id', kind: 'id', required: true },
      { name: 'kind', kind: 'key', required: true },
      { name: 'key', kind: 'key' },
      { name: 'payload', kind: 'text', required: true },
      { name: 'due', kind: 'integer', required: true },
      { name: 'attempts', kind: 'integer', required: true },
      { name: 'locked_until', kind: 'integer', required: true },
      { name: 'error', kind: 'text' },
    ],
    primaryKey: ['id'],
    indexes: [{ columns: ['key'], unique: true }, { columns: ['due'] }],
  },
  {
    name: '_file',
    columns: [
      { name: 'id', kind: 'id', required: true },
      { name: 'name', kind: 'text', required: true },
      { name: 'content_type', kind: 'text', required: true },
      { name: 'size', kind: 'integer', required: true },
      { name: 'content', kind: 'blob', required: true },
    ],
    primaryKey: ['id'],
    indexes: [],
  },
];
