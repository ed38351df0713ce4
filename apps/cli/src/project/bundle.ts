import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { AppDefinition, Test } from '@modelwright/runtime';
import { importModule } from '../installation.ts';
import { traceBundle, type BundleMaps, type Locate } from './traces.ts';

/** An application as JavaScript. */
export interface Bundle extends BundleMaps {
  readonly code: string;
  /** The project's own TypeScript may import packages, so it needs an ES module. Node never frees one, so the others are scripts. */
  readonly isModule: boolean;
}

export interface Compiled {
  readonly definition: AppDefinition;
  readonly tests: readonly Test[];
}

/** Where a bundle finds the runtime, which it shares with the command. */
export const runtimeGlobal = 'modelwrightRuntime';

/** Keeps an application's source maps for as long as the application. */
const traced = new WeakMap<AppDefinition, Locate>();

/** Runs a bundle. A stack trace through it names lines of the models. */
export async function evaluate(bundle: Bundle, modelFolder: string): Promise<Compiled> {
  Object.assign(globalThis, { [runtimeGlobal]: await import('@modelwright/runtime') });
  const { filename, locate } = traceBundle(bundle, modelFolder);
  const compiled = await run(bundle, filename);
  traced.set(compiled.definition, locate);
  return compiled;
}

async function run(bundle: Bundle, filename: string): Promise<Compiled> {
  if (!bundle.isModule) return compileFunction(`${bundle.code}\nreturn compiled;`, [], { filename })() as Compiled;
  const folder = mkdtempSync(join(tmpdir(), 'modelwright-'));
  try {
    writeFileSync(join(folder, filename), bundle.code);
    return (await importModule(pathToFileURL(join(folder, filename)).href)) as Compiled;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
