import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import express, { type Router } from 'express';
import { assetsFolder } from '../assets-folder.ts';
import type { Settings } from '../settings.ts';
import { shortHash } from './signer.ts';

/** The folders of a project that are served as they are. */
const staticFolders = ['stylesheets', 'javascript', 'images', 'fonts', 'html'];

/** Whether a path that starts with this segment may be one of the project's files. */
export function isStaticName(segment: string): boolean {
  const name = segment.toLowerCase();
  return name === 'favicon.ico' || staticFolders.includes(name);
}

const sources = {
  'modelwright.js': () => readAssets('page.js'),
  'theme.css': () => readAssets('theme.css', 'components.css', 'admin.css', 'process.css'),
  'components.css': () => readAssets('components.css'),
  'diagram.js': () => `${readPackaged('bpmn-js/dist/bpmn-viewer.production.min.js')}\n${readAssets('diagram.js')}`,
  'view.js': () => readAssets('view.js'),
  'view.css': () => readAssets('view.css'),
  'jquery.js': () => readPackaged('jquery/dist/jquery.min.js'),
  'jquery-ui.js': () => readPackaged('jquery-ui/dist/jquery-ui.min.js'),
  'jquery-ui.css': () =>
    readPackaged('jquery-ui/dist/themes/base/jquery-ui.min.css').replace(
      /images\/[\w-]+\.png/g,
      (image) => `data:image/png;base64,${readPackaged(`jquery-ui/dist/themes/base/${image}`, 'base64')}`,
    ),
};

export type AssetName = keyof typeof sources;

const loaded = new Map<AssetName, { readonly content: string; readonly version: string }>();

function readAssets(...names: string[]): string {
  return names.map((name) => readFileSync(new URL(name, assetsFolder), 'utf8')).join('\n');
}

function readPackaged(path: string, encoding: BufferEncoding = 'utf8'): string {
  return readFileSync(createRequire(import.meta.url).resolve(path), encoding);
}

export function asset(name: AssetName): { readonly content: string; readonly version: string } {
  let known = loaded.get(name);
  if (!known) {
    const content = sources[name]();
    loaded.set(name, (known = { content, version: shortHash(content, 8) }));
  }
  return known;
}

/** The address changes with the content, so browsers may keep it for good. */
export function assetAddress(settings: Settings, name: AssetName): string {
  return `${settings.basePath}/_assets/${name}?v=${asset(name).version}`;
}

export function hasOwnStyles({ folder }: Settings): boolean {
  const stylesheets = join(folder, 'stylesheets');
  return existsSync(stylesheets) && readdirSync(stylesheets, { recursive: true }).some((file) => String(file).endsWith('.css'));
}

export function staticFiles(settings: Settings, libraries: readonly string[] = []): Router {
  const router = express.Router();
  for (const name of Object.keys(sources) as AssetName[]) {
    router.get(`/_assets/${name}`, (_, response) => {
      response.set('cache-control', 'public, max-age=31536000, immutable').type(name).send(asset(name).content);
    });
  }
  for (const home of ['', ...libraries].map((library) => join(settings.folder, library))) {
    for (const name of staticFolders.filter((folder) => existsSync(join(home, folder)))) {
      router.use(`/${name}`, express.static(join(home, name), { index: false, redirect: false }));
    }
  }
  // Every page links to these two, whether the project has them or not.
  router.get('/stylesheets/common_.css', (_, response) => void response.set('cache-control', 'max-age=60').type('css').send(''));
  router.get('/favicon.ico', (_, response) => {
    if (existsSync(join(settings.folder, 'favicon.ico'))) response.sendFile('favicon.ico', { root: settings.folder });
    else response.set('cache-control', 'max-age=3600').status(204).end();
  });
  return router;
}
