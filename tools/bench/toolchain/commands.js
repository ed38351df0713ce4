import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '../support/paths.js';
import { installPeers, versionOf } from '../support/peers.js';
import { runNode } from '../support/processes.js';
import { interleave, medianOf, ratios } from '../support/rounds.js';
import { figure } from '../support/table.js';
import { crudApp, crudJdl, entityNames, largeApp, smallApp, writeTree } from './models.js';
import { compared } from './timings.js';

function generate(project, pageThatMustExist) {
  const out = `${project}-out`;
  rmSync(out, { recursive: true, force: true });
  const result = runNode([command, 'generate', project, '--out', out]);
  if (!existsSync(join(out, `src/pages/${pageThatMustExist}.ts`))) throw new Error(`${out} lacks the page ${pageThatMustExist}`);
  return result;
}

export async function checking({ scratch, options, report }) {
  const file = join(writeTree(join(scratch, 'small'), { 'notes.app': smallApp }), 'notes.app');
  const check = (env) => runNode([command, 'check', file], { env });
  check();
  const { ours, first, empty } = await interleave(3 * (options.rounds ?? 3), {
    ours: () => check(),
    empty: () => runNode(['-e', '0']),
    first: () => check({ NODE_DISABLE_COMPILE_CACHE: '1' }),
  });
  report({ work: '`check` of a small `.app`', against: '`node -e 0`', atMost: 8, ...compared(ours, empty) });
  report({ work: 'the same without the code cache, as on a first use', against: '`node -e 0`', ...compared(first, empty) });
}

export async function scaling({ scratch, options, report }) {
  const [small, large] = [5000, 50_000].map((lines) => writeTree(join(scratch, `lines-${lines}`), largeApp(lines)));
  generate(small, 'board49');
  const { once, tenfold } = await interleave(options.rounds ?? 2, {
    once: () => generate(small, 'board49'),
    tenfold: () => generate(large, 'board499'),
  });
  const row = { against: 'the same for 5,000', atMost: 11 };
  report({ ...row, work: '`generate` for 50,000 lines: time', ...compared(tenfold, once) });
  const figures = [tenfold, once].map((results) => `${figure(medianOf(results, 'memory'))} MB`).join('; ');
  report({ ...row, work: '`generate` for 50,000 lines: peak memory', ratios: ratios(tenfold, once, 'memory'), figures });
}

/** JHipster takes so long that it runs once, unless `--rounds` says otherwise. */
export async function againstJhipster({ scratch, options, report }) {
  const installed = installPeers('generator-jhipster@8');
  const project = writeTree(join(scratch, 'records'), { 'records.app': crudApp });
  const generateOurs = () => generate(project, `manage${entityNames.at(-1)}`);
  const generateTheirs = (round) => {
    const cwd = writeTree(join(scratch, `jhipster-${round}`), { 'records.jdl': crudJdl });
    const flags = ['--skip-install', '--skip-git', '--skip-checks', '--skip-fake-data', '--no-insight', '--force'];
    const result = runNode([join(installed, 'node_modules/generator-jhipster/dist/cli/jhipster.cjs'), 'jdl', 'records.jdl', ...flags], {
      cwd,
    });
    const resources = readdirSync(join(cwd, 'src/main/java/com/example/records/web/rest'));
    const missing = entityNames.find((name) => !resources.includes(`${name}Resource.java`));
    if (missing) throw new Error(`JHipster wrote no resource for ${missing}`);
    return result;
  };
  generateOurs();
  const { ours, theirs } = await interleave(options.rounds ?? 1, { ours: generateOurs, theirs: generateTheirs });
  const against = `generator-jhipster ${versionOf(installed, 'generator-jhipster')}, without installing`;
  report({
    work: '`generate` for 30 entities with CRUD: times as fast',
    against,
    atLeast: 10,
    ...compared(ours, theirs),
    ratios: ratios(theirs, ours, 'wall'),
  });
}
