// Each server, set up for production with one worker, on a database of its own.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { command, inRepository } from '../support/paths.js';
import { installPeers, Unavailable, versionOf } from '../support/peers.js';
import { runNode, startServer } from '../support/processes.js';
import { fillOurSqlite, fillPeerDatabase, login, orderNumber } from './data.js';

const peers = inRepository('tools/bench/web/peers');
const production = { NODE_ENV: 'production', PORT: '0' };

/** Where a server has its pages, and how it answers a form that it has saved. */
const written = {
  login: '/',
  list: '/orders',
  details: (n) => `/details/${orderNumber(n)}`,
  form: (n) => `/amend/${orderNumber(n)}`,
  saved: 303,
};

export const derivedPages = {
  list: '/manageOrder?sort=-number',
  details: (n) => `/order/${orderNumber(n)}`,
  form: (n) => `/editOrder/${orderNumber(n)}`,
};

/** The standalone project, built and started as its `npm start` does. */
export async function startOurs(scratch, databaseUrl, nodeFlags = []) {
  const project = join(scratch, 'generated');
  if (!existsSync(project)) {
    runNode([command, 'generate', inRepository('tools/bench/web/app'), '--out', project]);
    symlinkSync(inRepository('node_modules'), join(project, 'node_modules'), 'junction');
    runNode(['build.js'], { cwd: project });
  }
  const env = { ...production, DATABASE_URL: databaseUrl };
  const server = await startServer(process.execPath, [...nodeFlags, '--enable-source-maps', 'dist/main.js'], { cwd: project, env });
  return { name: 'Modelwright', ...written, ...server };
}

export async function oursOnSqlite(scratch, size, nodeFlags) {
  const file = join(scratch, `ours-${size}.db`);
  const server = await startOurs(scratch, `sqlite:${file}`, nodeFlags);
  fillOurSqlite(file, size);
  return server;
}

function peerEnvironment(scratch, name, size) {
  const DATABASE = join(scratch, `${name}.db`);
  fillPeerDatabase(DATABASE, size);
  return { ...production, DATABASE };
}

export async function byHand(scratch, size) {
  const server = await startServer(process.execPath, [join(peers, 'by-hand/server.js')], {
    env: peerEnvironment(scratch, 'by-hand', size),
  });
  return { name: 'Express + Kysely by hand', ...written, ...server };
}

export async function bare(scratch, size) {
  const server = await startServer(process.execPath, [join(peers, 'by-hand/bare.js')], { env: peerEnvironment(scratch, 'bare', size) });
  return { name: 'node:http with prepared statements', ...written, ...server };
}

export async function withOrm(scratch, size) {
  const installed = installPeers('express@5', 'cookie@0.7', 'express-handlebars@8', 'typeorm@0.3');
  const home = join(scratch, 'peers');
  cpSync(peers, home, { recursive: true });
  symlinkSync(join(installed, 'node_modules'), join(home, 'node_modules'), 'junction');
  // TypeORM finds this checkout's better-sqlite3, which is compiled already.
  const env = { ...peerEnvironment(scratch, 'orm', size), NODE_PATH: inRepository('node_modules') };
  const server = await startServer(process.execPath, [join(home, 'orm/server.js')], { env });
  return { name: `Express + TypeORM ${versionOf(installed, 'typeorm')} + Handlebars`, ...written, ...server };
}

export async function djangoAdmin(scratch, size) {
  const versionIn = (python) =>
    spawnSync(python, ['-c', 'import django, gunicorn; print(django.__version__)'], { encoding: 'utf8' }).stdout?.trim();
  const python = ['python3', '/usr/bin/python3'].find(versionIn);
  if (!python) throw new Unavailable('install Django and gunicorn: `pip install django gunicorn` or `apt install python3-django gunicorn`');
  const cwd = join(scratch, 'django');
  cpSync(join(peers, 'django'), cwd, { recursive: true });
  const env = { ...peerEnvironment(scratch, 'django', size), DJANGO_SETTINGS_MODULE: 'orders.settings' };
  execFileSync(python, ['prepare.py', login.Username, login.Password], { cwd, env: { ...process.env, ...env } });
  const flags = ['--workers', '1', '--bind', '127.0.0.1:0', '--worker-tmp-dir', scratch];
  const server = await startServer(python, ['-m', 'gunicorn', ...flags, 'django.core.wsgi:get_wsgi_application()'], { cwd, env });
  const change = (n) => `/admin/orders/order/${n}/change/`;
  const pages = { login: '/admin/login/', list: '/admin/orders/order/', details: change, form: change, saved: 302 };
  return { name: `Django ${versionIn(python)} admin`, interpreted: true, ...pages, ...server };
}
