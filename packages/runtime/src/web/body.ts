import type { IncomingMessage } from 'node:http';
import busboy from 'busboy';
import { HttpError } from './http-error.ts';

export interface Upload {
  readonly name: string;
  readonly contentType: string;
  readonly content: Buffer;
}

export interface Body {
  readonly fields: ReadonlyMap<string, readonly string[]>;
  readonly uploads: ReadonlyMap<string, readonly Upload[]>;
  /** Empty for a multipart body. */
  readonly text: string;
}

export const emptyBody: Body = { fields: new Map(), uploads: new Map(), text: '' };

const maxTextBytes = 2 * 2 ** 20;
const maxFields = 10_000;

export async function readBody(request: IncomingMessage, maxUploadBytes: number): Promise<Body> {
  const type = request.headers['content-type']?.toLowerCase() ?? '';
  if (type.startsWith('multipart/form-data')) return parseMultipart(request, await readBytes(request, maxUploadBytes));
  const text = (await readBytes(request, maxTextBytes)).toString();
  const fields = new Map<string, string[]>();
  if (type.startsWith('application/x-www-form-urlencoded')) {
    const entries = new URLSearchParams(text);
    if (entries.size > maxFields) throw tooManyFields();
    for (const [name, value] of entries) addField(fields, name, value);
  }
  return { ...emptyBody, fields, text };
}

function readBytes(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuse = (): void =>
      reject(new HttpError(413, `What you sent is larger than the limit of ${Math.floor((limit / 2 ** 20) * 100) / 100} MB.`));
    if (Number(request.headers['content-length']) > limit) return refuse();
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      chunks.length = 0;
      refuse();
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new HttpError(400, 'The request was cut short.')));
  });
}

function parseMultipart(request: IncomingMessage, bytes: Buffer): Promise<Body> {
  return new Promise<Body>((resolve, reject) => {
    const fields = new Map<string, string[]>();
    const uploads = new Map<string, Upload[]>();
    const parser = busboy({ headers: request.headers, defParamCharset: 'utf8', limits: { parts: maxFields, fieldSize: bytes.length } });
    parser.on('field', (name, value) => addField(fields, name, value));
    parser.on('file', (name, stream, { filename, mimeType }) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('error', reject);
      stream.on('end', () => {
        if (filename) append(uploads, name, { name: filename, contentType: mimeType, content: Buffer.concat(chunks) });
      });
    });
    parser.on('partsLimit', () => reject(tooManyFields()));
    parser.on('error', reject);
    parser.on('close', () => resolve({ fields, uploads, text: '' }));
    parser.end(bytes);
  }).catch((error: unknown) => {
    throw error instanceof HttpError ? error : new HttpError(400, 'The form data is not well formed. Reload the page and try again.');
  });
}

/** Line ends become `\n`. NUL goes, as PostgreSQL cannot store it. */
function addField(fields: Map<string, string[]>, name: string, raw: string): void {
  const value = /[\r\0]/.test(raw) ? raw.replace(/\r\n?/g, '\n').replaceAll('\0', '') : raw;
  append(fields, name, value);
}

function append<Value>(lists: Map<string, Value[]>, name: string, value: Value): void {
  const values = lists.get(name);
  if (values) values.push(value);
  else lists.set(name, [value]);
}

function tooManyFields(): HttpError {
  return new HttpError(413, `The form has more than the limit of ${maxFields} fields.`);
}
