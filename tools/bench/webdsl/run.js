// Usage: npm run build && node tools/bench/webdsl/run.js
// Measures the CPU time of `modelwright check` on generated applications of growing size, against an empty Node process.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL('../../../apps/cli/dist/main.js', import.meta.url));
const rounds = 3;

const part = (n) => `
entity Item${n} {
  name : String (id, validate(name.length() > 2, "Too short"))
  count : Int
  next : Item${n}
  function total(extra : Int) : Int { return count + extra * 2; }
}
function busy${n}(least : Int) : [Item${n}] { return from Item${n} as i where i.count > ~least order by i.name; }
page show${n}(item : Item${n}) {
  <h1 class="title"> "Item ~item.name" </h1>
  for (other in busy${n}(3) where other != item) { navigate show${n}(other) { ~other.total(1) } }
  form { input(item.count) submit action { item.next := findItem${n}("a"); } { "Save" } }
}
access control rules
  rule page show${n}(item : Item${n}) { loggedIn() && item.count > 0 }
section next
`;
const head =
  'application bench\nentity User { name : String }\nprincipal is User with credentials name\npage root { }\nrule page root { true }\n';

const folder = mkdtempSync(join(tmpdir(), 'modelwright-bench-'));
try {
  const meter = join(folder, 'meter.cjs');
  writeFileSync(meter, "process.on('exit', () => console.log(`\\n${process.cpuUsage().user + process.cpuUsage().system}`));");
  const subjects = [{ label: 'node -e 0', words: ['-e', '0'] }];
  for (const parts of [1, 100, 400, 800]) {
    const text = head + Array.from({ length: parts }, (_, n) => part(n)).join('');
    const path = join(folder, `${parts}.app`);
    writeFileSync(path, text);
    subjects.push({ label: `${text.split('\n').length} lines`, words: [command, 'check', path] });
  }
  // Subjects take turns, and the best round counts, so that other work on the machine weighs little.
  const best = subjects.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    subjects.forEach(({ words }, index) => {
      const output = execFileSync(process.execPath, ['--require', meter, ...words], { encoding: 'utf8' });
      best[index] = Math.min(best[index], Number(output.trim().split('\n').at(-1)) / 1000);
    });
  }
  subjects.forEach(({ label }, index) =>
    console.log(`${label.padEnd(14)}${best[index].toFixed(0).padStart(7)} ms${(best[index] / best[0]).toFixed(1).padStart(8)}×`),
  );
} finally {
  rmSync(folder, { recursive: true });
}
