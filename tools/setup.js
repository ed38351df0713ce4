// Installs the dependencies if the lock file changed since the last time, then builds.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.installed';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', process.stderr, 'inherit'] });
  if (status !== 0) process.exit(status ?? 1);
}

if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) {
  npm('run --silent build');
} else {
  console.error('Installing. Where no SQLite binary can be downloaded it is compiled, which takes about two minutes.');
  // The `prepare` script builds.
  npm('install --no-save');
  writeFileSync(stamp, wanted);
}
