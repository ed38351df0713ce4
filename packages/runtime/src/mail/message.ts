import type { DefaultTreeAdapterTypes } from 'parse5';
import type { Entity } from '../persistence/index.ts';
import { emailFields } from './render.ts';

/** A queued email that is fit to be sent. */
export type Message = Readonly<Record<(typeof emailFields)[number] | 'id', string>>;

/** A fault of the email itself, which trying again will not mend. */
export class Undeliverable extends Error {}

export async function messageOf(queued: Entity): Promise<Message> {
  const fields: Record<string, string> = { id: queued.id };
  for (const name of emailFields) fields[name] = String((await queued.$get(name)) ?? '').trim();
  const message = fields as Message;
  // What follows a line break in an address would be read as more recipients.
  const broken = (['to', 'cc', 'bcc', 'from', 'replyTo'] as const).find((name) => /[\p{Cc}\u2028\u2029]/u.test(message[name]));
  if (broken) throw new Undeliverable(`Its '${broken}' holds a line break or another control character.`);
  if (!message.from.includes('@')) throw new Undeliverable("Its 'from' is not an address.");
  if (!(message.to + message.cc + message.bcc).includes('@')) throw new Undeliverable('It has no recipient.');
  return { ...message, subject: message.subject.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ') };
}

const blocks = /^(p|div|h[1-6]|ul|ol|table|blockquote|pre|section|hr)$/;

/** For mail programs that show no HTML. */
export async function plainText(html: string): Promise<string> {
  const { parseFragment } = await import('parse5');
  return textOf(parseFragment(html))
    .replace(/ *\n */g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

function textOf(node: DefaultTreeAdapterTypes.Node): string {
  if ('value' in node) return node.value.replace(/\s+/g, ' ');
  if (!('childNodes' in node) || ['style', 'script', 'title'].includes(node.nodeName)) return '';
  const text = node.childNodes.map(textOf).join('');
  const href = 'attrs' in node ? node.attrs.find(({ name }) => name === 'href')?.value : undefined;
  if (node.nodeName === 'a' && href && href !== text) return `${text} <${href}>`;
  if (node.nodeName === 'li') return `- ${text}\n`;
  if (node.nodeName === 'td' || node.nodeName === 'th') return `${text}  `;
  if (node.nodeName === 'br' || node.nodeName === 'tr') return `${text}\n`;
  return blocks.test(node.nodeName) ? `\n\n${text}\n\n` : text;
}
