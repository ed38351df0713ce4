// Before the suites, so that what they start is stopped at the end of this file and not of the first of them.
import '../support/cli.ts';
import { repeatOn } from '../support/databases.ts';

// The suites whose SQL differs most between databases. `TEST_DATABASE=mysql` runs all of them on MariaDB or MySQL.
repeatOn('mysql', {
  access: () => import('../access.test.ts'),
  crud: () => import('../crud.test.ts'),
});
