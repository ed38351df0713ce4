// One file, so that each server starts once.
import { describe } from 'vitest';
import { accountTests } from './accounts.suite.ts';
import { crashTests } from './crashes.suite.ts';
import { migrationTests } from './migrations.suite.ts';
import { queryTests } from './queries.suite.ts';
import { randomChangeTests } from './random-changes.suite.ts';
import { randomMigrationTests } from './random-migrations.suite.ts';
import { relationTests } from './relations.suite.ts';
import { onEachDatabase } from './servers.ts';
import { transactionTests } from './transactions.suite.ts';
import { valueTests } from './values.suite.ts';

onEachDatabase((server, kind) => {
  describe('values', () => valueTests(server));
  describe('relations', () => relationTests(server));
  describe('queries', () => queryTests(server));
  describe('transactions', () => transactionTests(server, kind));
  describe('random changes', () => randomChangeTests(server, kind));
  describe('migrations', () => migrationTests(server, kind));
  describe('random migrations', () => randomMigrationTests(server, kind));
  if (kind === 'mysql') describe('accounts', () => accountTests(server));
  describe('crashes', () => crashTests(server));
});
