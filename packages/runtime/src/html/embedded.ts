// The value of a `~` escape in a script or style.

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Between quotes in a script it is text, whatever it holds. */
export function scriptText(text: string): string {
  return text.replace(/[\\'"`$<>&\p{Cc}\u2028\u2029]/gu, unicodeEscape);
}

/** Elsewhere it is code, but it cannot end the element. */
export function embeddedCode(code: string): string {
  return code.replace(/<(?=\/|!--)/g, '<\\');
}
