import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { inRepository } from './paths.js';

/** Without extra certificates: every Node process would first read them, which flatters a ratio to an empty one. */
const environment = (own) => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...own });

/** Runs `node …args` to its end. Times are in milliseconds, and `memory` is the peak in MB. */
export function runNode(args, { statuses = [0], env, cwd } = {}) {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--require', inRepository('tools/bench/support/usage.cjs'), ...args],
    {
      cwd,
      env: environment(env),
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  const wall = performance.now() - start;
  if (!statuses.includes(status)) throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024, stdout, stderr };
}

/** Starts a server, and waits until it prints `Listening on <URL>`, as ours does, or `Listening at: <URL>`, as gunicorn does. */
export async function startServer(program, args, { env, cwd } = {}) {
  const child = spawn(program, args, { cwd, env: environment(env), stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => child.kill();
  process.once('exit', kill);
  let log = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-8000);
        const found = /Listening (?:on|at:) (http\S+)\s/.exec(log);
        if (found) resolve(found[1]);
      });
    }
    child.on('error', reject).on('exit', () => reject(new Error(`${program} ${args.join(' ')} did not start:\n${log}`)));
  });
  return {
    url,
    pid: child.pid,
    log: () => log,
    async stop() {
      process.off('exit', kill);
      if (child.exitCode === null && child.signalCode === null && kill()) await once(child, 'exit');
    },
  };
}

/** The milliseconds of CPU time that a running process and its children have used. NaN where there is no /proc. */
export function cpuOf(pid) {
  if (!existsSync(`/proc/${pid}/schedstat`)) return NaN;
  const read = (task, file) =>
    existsSync(`/proc/${pid}/task/${task}/${file}`) ? readFileSync(`/proc/${pid}/task/${task}/${file}`, 'utf8') : '';
  let total = 0;
  for (const task of readdirSync(`/proc/${pid}/task`)) {
    total += Number(read(task, 'schedstat').split(' ')[0]) / 1e6;
    for (const child of read(task, 'children').split(' ').filter(Boolean)) total += cpuOf(child);
  }
  return total;
}
