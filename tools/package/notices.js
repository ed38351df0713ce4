// The licences of the packages that the bundles may hold: every production dependency in the lock file.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

export function thirdPartyNotices() {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  return Object.entries(packages)
    .filter(([path, { dev, link }]) => path.includes('node_modules/') && !dev && !link && existsSync(join(root, path)))
    .map(([path, { version, license = 'see its package' }]) => {
      const files = readdirSync(join(root, path), { withFileTypes: true }).filter(
        (file) => file.isFile() && /^(licen[cs]e|notice|copying)/i.test(file.name),
      );
      const texts = files.map(({ name }) => readFileSync(join(root, path, name), 'utf8').trim());
      return [`${path.split('node_modules/').at(-1)} ${version} (${license})`, ...texts].join('\n\n');
    })
    .join(`\n\n${'-'.repeat(80)}\n\n`);
}
