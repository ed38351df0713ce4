import { dictionary } from '@zxcvbn-ts/language-common';

/** In lower case. A file of its own, so that it loads only when someone chooses a password. */
export const commonPasswords: ReadonlySet<string> = new Set(dictionary['passwords-common']);
