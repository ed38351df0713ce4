import type { Settings } from '../settings.ts';
import { SetupError } from '../setup-error.ts';
import { plainText, type Message } from './message.ts';

export interface Smtp {
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  readonly auth: { readonly user: string; readonly pass: string } | undefined;
}

export const isLoopback = (host: string): boolean => /^(localhost|::1|(::ffff:)?127(\.\d+){3})$/i.test(host);

/** Undefined without `smtphost`. */
export function smtpOf(settings: Settings): Smtp | undefined {
  const [host, givenPort, user] = [settings.get('smtphost'), settings.get('smtpport'), settings.get('smtpuser')];
  if (!host) return undefined;
  const protocol = settings.get('smtpprotocol')?.toLowerCase() || (givenPort === '465' ? 'smtps' : 'smtp');
  if (protocol !== 'smtp' && protocol !== 'smtps')
    throw new SetupError(`The setting smtpprotocol must be smtp or smtps, not '${protocol}'.`);
  const port = Number(givenPort || (protocol === 'smtps' ? 465 : 25));
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw new SetupError(`The setting smtpport must be a number from 1 to 65535, not '${givenPort}'.`);
  }
  const auth =
    user && settings.get('smtpauthenticate')?.toLowerCase() !== 'false' ? { user, pass: settings.get('smtppass') ?? '' } : undefined;
  return { host, port, secure: protocol === 'smtps', auth };
}

export interface Refusal {
  /** The message's address fields with only the recipients that did not get it. */
  readonly remaining: Pick<Message, 'to' | 'cc' | 'bcc'>;
  readonly error: unknown;
}

/** Throws if nobody got the message, and gives a refusal if only some did. */
export async function sendBySmtp(smtp: Smtp, message: Message): Promise<Refusal | undefined> {
  const [{ createTransport }, { default: parse }] = await Promise.all([import('nodemailer'), import('nodemailer/lib/addressparser')]);
  const local = isLoopback(smtp.host);
  const transport = createTransport({
    ...smtp,
    // A password leaves the machine only encrypted. A relay on this machine rarely has a valid certificate, and needs none.
    requireTLS: smtp.auth !== undefined && !local,
    tls: { rejectUnauthorized: !local },
    connectionTimeout: 15_000,
    greetingTimeout: 15_000,
    socketTimeout: 60_000,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  const addresses = (field: string): string[] => parse(field, { flatten: true }).flatMap(({ address }) => address || []);
  const { id, body, ...headers } = message;
  try {
    // The same id at each attempt lets a mail program drop a copy that was sent twice.
    const messageId = `<${id}@${/@([a-z\d.-]+)$/i.exec(addresses(message.from)[0] ?? '')?.[1] ?? 'localhost'}>`;
    const { rejected, rejectedErrors } = await transport.sendMail({ ...headers, messageId, html: body, text: await plainText(body) });
    if (rejected.length === 0) return undefined;
    const refused = new Set(rejected.map((address: string) => address.toLowerCase()));
    const left = (field: string): string =>
      addresses(field)
        .filter((address) => refused.has(address.toLowerCase()))
        .join(', ');
    return { remaining: { to: left(message.to), cc: left(message.cc), bcc: left(message.bcc) }, error: rejectedErrors?.[0] };
  } finally {
    transport.close();
  }
}
