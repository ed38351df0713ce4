import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modelwright, project, serve } from './support/cli.ts';

describe('init', () => {
  test('makes a project that passes its own workflow, seeds and runs', async () => {
    const parent = project();
    const made = await modelwright(['init', 'My plans (2)'], { cwd: parent });
    expect(made).toMatchObject({ status: 0, stdout: '' });
    expect(made.stderr).toContain("cd 'My plans (2)'");
    const cwd = join(parent, 'My plans (2)');

    const steps = [...readFileSync(join(cwd, '.github/workflows/modelwright.yml'), 'utf8').matchAll(/run: npx --no modelwright (.*)/g)];
    const results = [];
    for (const [, step] of steps) results.push(await modelwright(step.split(' '), { cwd }));
    expect(results).toMatchObject([
      { status: 0, stdout: '' },
      { status: 0, stdout: '' },
      { status: 0, stdout: expect.stringContaining('1 passed') },
    ]);
    expect((await modelwright(['seed'], { cwd })).stderr).toContain('Seeded 33 rows');

    const { url, stop } = await serve(cwd);
    const page = await (await fetch(url)).text();
    expect(page).toContain('My plans2');
    expect(page.match(/>Done</g)).toHaveLength(10);
    await stop();
  });

  test('keeps the files that are there, and refuses a folder with models', async () => {
    const cwd = project({ 'README.md': 'mine', '.gitignore': 'mine' });
    const first = await modelwright(['init'], { cwd });
    expect(first.status).toBe(0);
    expect(first.stderr).toContain('Kept your own README.md, .gitignore.');
    expect(readFileSync(join(cwd, 'README.md'), 'utf8')).toBe('mine');

    const used = project({ 'old/shop.app': 'application shop' });
    expect(await modelwright(['init'], { cwd: used })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('shop.app is there already'),
    });
    expect(readdirSync(used)).toEqual(['old']);
  });

  test('leaves nothing behind when it fails', async () => {
    const cwd = project({ 'app/.github': 'a file where a folder is needed', 'notes.txt': 'no database' });
    expect((await modelwright(['init', 'app'], { cwd })).status).toBe(2);
    expect(readdirSync(join(cwd, 'app'))).toEqual(['.github']);
    expect((await modelwright(['init', 'new', '--from-db', 'sqlite:missing.db'], { cwd })).stderr).toContain('missing.db does not exist');
    expect((await modelwright(['init', 'new', '--from-db', 'notes.txt'], { cwd })).stderr).toBe(
      'modelwright: notes.txt cannot be read: file is not a database.\n',
    );
    expect(existsSync(join(cwd, 'new')) || existsSync(join(cwd, 'missing.db'))).toBe(false);
  });
});
