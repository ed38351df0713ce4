import { createHmac, createSecretKey, hash, randomBytes, timingSafeEqual, type KeyObject } from 'node:crypto';

/** Proves that a value which comes back from a browser is one that this application gave out, for this purpose. */
export class Signer {
  #key: KeyObject = createSecretKey(randomBytes(32));

  use(secret: string): void {
    this.#key = createSecretKey(secret, 'utf8');
  }

  /** The value with a signature after a dot. */
  sign(purpose: string, value: string): string {
    return `${value}.${createHmac('sha256', this.#key).update(`${purpose}\0${value}`).digest('base64url').slice(0, 22)}`;
  }

  /** The value inside `signed`, if its signature is right. */
  verify(purpose: string, signed: string): string | undefined {
    const value = signed.slice(0, Math.max(0, signed.lastIndexOf('.')));
    const [given, expected] = [Buffer.from(signed), Buffer.from(this.sign(purpose, value))];
    return given.length === expected.length && timingSafeEqual(given, expected) ? value : undefined;
  }
}

/** A short, stable name for a longer text. Not a secret. */
export function shortHash(text: string, length = 12): string {
  return hash('sha1', text).slice(0, length);
}
