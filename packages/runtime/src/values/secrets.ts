import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { must } from './nulls.ts';

/** One of OWASP's equivalent minimums for scrypt. A digest names its parameters, so they can be raised later. */
const cost = { N: 2 ** 14, r: 8, p: 5 };
const prefix = `$scrypt$ln=${Math.log2(cost.N)},r=${cost.r},p=${cost.p}$`;
const shape = /^[\w-]{22}\$[\w-]{43}$/;

export function isDigest(secret: string | null): boolean {
  return secret !== null && secret.startsWith(prefix) && shape.test(secret.slice(prefix.length));
}

/** `salt` is for data that must come out the same each time; leave it out everywhere else. */
export async function digest(secret: string | null, salt: Uint8Array = randomBytes(16)): Promise<string> {
  const key = await derive(must(secret), salt);
  return `${prefix}${Buffer.from(salt).toString('base64url')}$${key.toString('base64url')}`;
}

/** Whether `entered` is the secret. One that is not stored yet is still plain text. An empty secret matches nothing. */
export async function check(secret: string | null, entered: string | null): Promise<boolean> {
  if (!secret || entered === null) return false;
  if (!isDigest(secret)) return timingSafeEqual(sha256(secret), sha256(entered));
  const [salt = '', key = ''] = secret.slice(prefix.length).split('$');
  return timingSafeEqual(await derive(entered, Buffer.from(salt, 'base64url')), Buffer.from(key, 'base64url'));
}

function derive(secret: string, salt: Uint8Array): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(secret.normalize('NFKC'), salt, 32, cost, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
