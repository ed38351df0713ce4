import { repeatOn } from '../support/databases.ts';

// The suites whose SQL differs most between databases. `TEST_DATABASE=mysql` runs all of them on MariaDB.
repeatOn('mysql', {
  access: () => import('../access.test.ts'),
  crud: () => import('../crud.test.ts'),
});
