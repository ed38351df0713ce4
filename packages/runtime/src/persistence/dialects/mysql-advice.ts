import { errorField } from './dialect.ts';

const tls = '?ssl={"verifyIdentity":true}';

/** `mysql2` advises on its options. This says what to write in a URL instead, and leaves other errors as they are. */
export function withMysqlAdvice(error: unknown): unknown {
  if (errorField(error, 'code') === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') {
    const ways = `End the URL with ${tls} for TLS or, on a network that you trust, with ?allowPublicKeyRetrieval=true`;
    return new Error(`MySQL needs a safe way to receive the password. ${ways}`, { cause: error });
  }
  if (/SSL profile/.test(errorField(error, 'message'))) return new Error(`ssl takes an object, as in ${tls}`, { cause: error });
  return error;
}
