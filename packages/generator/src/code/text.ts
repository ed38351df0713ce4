/** A piece of TypeScript that gives a value. */
export interface Code {
  readonly text: string;
  /** Its TypeScript type excludes null. */
  readonly nonNull?: boolean;
  /** It needs parentheses to be an operand. */
  readonly loose?: boolean;
  /** Evaluating it cannot meet a null. */
  readonly safe?: boolean;
}

/** With commas between them. */
export function listed(items: readonly Code[]): Code {
  return { text: items.map(({ text }) => text).join(', '), safe: items.every(({ safe }) => safe) };
}

/** Whether it can be an operand without meeting a null. */
export const isSure = ({ safe, nonNull }: Code): boolean => safe === true && nonNull === true;

export function tight(code: Code): string {
  return code.loose ? `(${code.text})` : code.text;
}

export function awaited(text: string, nonNull = false): Code {
  return { text: `await ${text}`, nonNull, loose: true };
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${indent(lines.join('\n'))}\n}`;
}

const maxInline = 100;

/** On one line if it fits. */
export function objectLiteral(members: readonly (string | false | undefined)[]): string {
  const present = members.filter((member) => typeof member === 'string');
  const inline = present.join(', ');
  if (present.length > 0 && inline.length < maxInline && !inline.includes('\n')) return `{ ${inline} }`;
  return block(present.map((member) => `${member},`));
}

export function arrayLiteral(items: readonly string[]): string {
  const inline = items.join(', ');
  return inline.length < maxInline || items.length < 2 ? `[${inline}]` : `[\n${indent(items.map((item) => `${item},`).join('\n'))}\n]`;
}

/** A string literal. Line separators are escaped too, so that only real line ends are indented. */
export function quote(text: string): string {
  return `'${escape(text).replaceAll("'", "\\'")}'`;
}

/** For the inside of a template literal. */
export function escapeTemplate(text: string): string {
  return escape(text).replace(/[`$]/g, '\\$&');
}

function escape(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return text;
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)/g, (whole, next) => (next === '"' ? next : whole))
    .replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

export function key(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

export function asyncIfNeeded(body: string): string {
  return body.includes('await ') ? 'async ' : '';
}

/** `body` is an expression or a block. */
export function arrow(parameters: string, body: string): string {
  return `${asyncIfNeeded(body)}(${parameters}) => ${body}`;
}
