import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SetupError } from './setup-error.ts';
import { decodeText } from './text-files.ts';

export interface Settings {
  /** Holds `application.ini` and the static files. */
  readonly folder: string;
  readonly production: boolean;
  readonly databaseUrl: string;
  readonly database: { readonly poolSize: number; readonly timeout: number };
  /** Empty, or `/name`. */
  readonly basePath: string;
  /** The origin of absolute links. Without it they use the request's. */
  readonly origin: string | undefined;
  /** How many proxies stand before the server, whose `X-Forwarded-*` headers are believed. */
  readonly proxies: number;
  readonly sessionMinutes: number;
  readonly maxUploadBytes: number;
  /** Zero where pages are not cached. */
  readonly pageCacheSeconds: number;
  /** The failed logins to one account from one address that five minutes allow. */
  readonly loginAttempts: number;
  /** 0 leaves passwords to the model's own rules. */
  readonly minPasswordLength: number;
  readonly logRequests: boolean;
  /** A key of `application.ini`, which the environment variable `MODELWRIGHT_<KEY>` overrides. */
  get(key: string): string | undefined;
}

export interface SettingOptions {
  readonly folder: string;
  readonly databaseUrl?: string;
  /** The text of `application.ini`, where it is not to be read from the folder. */
  readonly ini?: string;
}

export function loadSettings(options: SettingOptions, env: NodeJS.ProcessEnv = process.env): Settings {
  const folder = resolve(options.folder);
  const path = join(folder, 'application.ini');
  const ini = parseIni(options.ini ?? (existsSync(path) ? decodeText(readFileSync(path)) : ''));
  const get = (key: string): string | undefined =>
    env[`MODELWRIGHT_${key.toUpperCase().replace(/\W/g, '_')}`] ?? ini.get(key.toLowerCase());
  const number = (key: string, fallback: number): number => {
    const value = Number(get(key) || fallback);
    if (!(value >= 0))
      throw new SetupError(`The setting ${key} must be a number, not '${get(key)}'. Correct it in ${path} or the environment.`);
    return value;
  };
  const name = get('appname');
  const production = env.NODE_ENV === 'production';
  return {
    folder,
    production,
    databaseUrl: options.databaseUrl ?? env.DATABASE_URL ?? `sqlite:${join(folder, '.modelwright', 'data.sqlite')}`,
    database: { poolSize: Math.ceil(number('dbpoolsize', 10)) || 1, timeout: Math.ceil(number('dbtimeout', 10) * 1000) || 1 },
    basePath: name && get('rootapp')?.toLowerCase() !== 'true' ? `/${encodeURIComponent(name)}` : '',
    origin: originOf(get('baseurl') || get('appurlforrenderwithoutrequest')),
    proxies: number('proxies', 0),
    sessionMinutes: number('sessiontimeout', 24 * 60),
    maxUploadBytes: number('maxuploadmegabytes', 25) * 2 ** 20,
    loginAttempts: number('loginattempts', 10) || Infinity,
    minPasswordLength: number('minpasswordlength', production ? 8 : 0),
    logRequests: get('logrequests')?.toLowerCase() === 'true',
    pageCacheSeconds: number('pagecacheseconds', 0),
    get,
  };
}

function parseIni(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const line of text.split(/\r\n?|\n/)) {
    const [, key, value] = /^\s*(?:export\s+)?([\w.-]+)\s*=(.*)$/.exec(line) ?? [];
    if (key !== undefined && value !== undefined) settings.set(key.toLowerCase(), value.trim().replace(/^"(.*)"$/, '$1'));
  }
  return settings;
}

function originOf(url: string | undefined): string | undefined {
  if (!url) return undefined;
  if (!URL.canParse(url)) throw new SetupError(`The setting baseurl must be an address such as https://example.com, not '${url}'.`);
  return new URL(url).origin;
}
