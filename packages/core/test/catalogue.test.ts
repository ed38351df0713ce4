import { expect, test } from 'vitest';
import { catalogue } from '../src/index.ts';

test('the manual lists every diagnostic', async () => {
  const rows = Object.entries(catalogue)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([code, { severity, summary }]) => `| \`${code}\` | ${severity} | ${summary.replaceAll('|', '\\|')} |`);
  const page = [
    '# Diagnostics',
    '',
    'Each code with its usual severity.',
    '',
    '| code | severity | meaning |',
    '| --- | --- | --- |',
    ...rows,
    '',
  ];
  await expect(page.join('\n')).toMatchFileSnapshot('../../../docs/diagnostics.md');
});
