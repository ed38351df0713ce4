import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { modelwright, project, serve } from './support/cli.ts';
import { Client } from './support/client.ts';

const model = `application club
entity Member { name : String (id, validate(name != "refused", "Not this one.")) }
principal is Member with credentials name
access control rules
  rule page root() { true }
  rule page member(m: Member) { m == principal }
  rule page join() { true }
  rule page queue() { true }
  rule page age() { true }
section pages
page root {}
page member(m: Member) {}
template welcome(m: Member, address: String) { "not the email" }
email welcome(m: Member, address: String) {
  to(address) cc("board@club.test") bcc("archive@club.test") replyTo("help@club.test")
  from("Club <office@club.test>")
  subject("Welcome, ~m.name")
  par { "Dear ~m.name," }
  par { navigate member(m) { "your page" } <img src="/images/logo.png"/> }
}
service join() {
  var given := JSONObject(readRequestBody());
  var m := Member { name := given.getString("name") };
  m.save();
  email welcome(m, given.getString("address"));
  return "joined";
}
service queue() { return [e.to + "|" + e.cc + "|" + e.bcc | e in (from QueuedEmail as e where e.lastTry is not null)].concat(";"); }
service age() {
  for (e: QueuedEmail) { e.lastTry := now().addHours(-4); }
  internalHandleEmailQueue();
  return "";
}
`;

const join = (url: string, name: string, address: string) =>
  fetch(`${url}/join`, { method: 'POST', body: JSON.stringify({ name, address }) });
const failed = async (url: string) => (await fetch(`${url}/queue`)).text();
const soon = { timeout: 15_000 };

describe('with an SMTP server', () => {
  let received: (Email & { recipients: string[] })[] = [];
  let isRefused: (address: string) => boolean;
  let url: string;
  const smtp = new SMTPServer({
    // It takes a password only after STARTTLS, for which it has a certificate of its own.
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      password === 'sesame' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) => done(isRefused(address) ? Object.assign(new Error('Try later'), { responseCode: 451 }) : null),
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      received.push({ ...(await PostalMime.parse(Buffer.concat(await stream.toArray()))), recipients });
      done();
    },
  });

  beforeAll(async () => {
    const server = smtp.listen(0, '127.0.0.1');
    await once(server, 'listening');
    const ini = `smtphost=127.0.0.1\nsmtpport=${(server.address() as AddressInfo).port}\nsmtpuser=club\nsmtppass=sesame\nbaseurl=https://club.test`;
    ({ url } = await serve(project({ 'club.app': model, 'application.ini': ini })));
  }, 60_000);
  afterAll(() => new Promise<void>((resolve) => smtp.close(resolve)));
  beforeEach(() => void ([received, isRefused] = [[], () => false]));

  test('mail goes out only for what commits, as HTML and text with absolute links', async () => {
    expect((await join(url, 'refused', 'refused@club.test')).status).toBe(422);
    await join(url, 'Zoë <3', 'zoe@club.test');
    await vi.waitUntil(() => received.length > 0, soon);
    expect(received).toMatchObject([
      {
        recipients: ['zoe@club.test', 'board@club.test', 'archive@club.test'],
        from: { name: 'Club', address: 'office@club.test' },
        replyTo: [{ address: 'help@club.test' }],
        subject: 'Welcome, Zoë <3',
      },
    ]);
    const [{ html, text, bcc }] = received;
    expect(bcc).toBeUndefined();
    expect(html).toContain('Dear Zoë &lt;3,');
    expect(html).toContain('src="https://club.test/images/logo.png"');
    expect(text).toMatch(/^Dear Zoë <3,\n\nyour page <https:\/\/club.test\/member\/Zo\S+>/);
    expect((await fetch(`${url}/_mail`)).status).toBe(404);
  });

  test('what the server puts off is tried again, for those who did not get it', async () => {
    isRefused = () => true;
    await join(url, 'Ben', 'ben@club.test');
    await expect.poll(() => failed(url), soon).toBe('ben@club.test|board@club.test|archive@club.test');
    expect(received).toEqual([]);
    isRefused = (address) => address.startsWith('ben');
    await fetch(`${url}/age`);
    await expect.poll(() => failed(url), soon).toBe('ben@club.test||');
    isRefused = () => false;
    await fetch(`${url}/age`);
    await expect.poll(() => failed(url), soon).toBe('');
    expect(received.map(({ recipients }) => recipients)).toEqual([['board@club.test', 'archive@club.test'], ['ben@club.test']]);
  });

  test('a line break adds no header and no recipient', async () => {
    await join(url, 'Cas', 'cas@club.test\r\nBcc: other@club.test');
    await expect.poll(() => failed(url), soon).toContain('cas@club.test');
    await join(url, 'Dee\r\nBcc: other@club.test', 'dee@club.test');
    await vi.waitUntil(() => received.length > 0, soon);
    expect(received).toMatchObject([
      { subject: 'Welcome, Dee Bcc: other@club.test', recipients: ['dee@club.test', 'board@club.test', 'archive@club.test'] },
    ]);
  });
});

describe('without an SMTP server', () => {
  test('development shows mail in the inbox', async () => {
    const { url } = await serve(project({ 'club.app': model }));
    const client = new Client(url);
    await join(url, '<i>Eva</i>', 'eva@club.test');
    await expect.poll(async () => (await client.get('/_mail')).text, soon).toContain('Welcome, <i>Eva</i>');
    expect((await client.get('/_mail')).page.querySelector('iframe')?.getAttribute('srcdoc')).toContain(`href="${url}/member/`);
    expect((await client.request('/_mail', { headers: { 'x-forwarded-for': '192.0.2.1' } })).status).toBe(403);
  });

  test('production keeps it queued, and has no inbox', async () => {
    const { url, output } = await serve(project({ 'club.app': model }), [], { env: { NODE_ENV: 'production' } });
    await join(url, 'Finn', 'finn@club.test');
    await expect.poll(() => failed(url), soon).toContain('finn@club.test');
    expect(output.stderr).toContain('No smtphost is set');
    expect((await fetch(`${url}/_mail`)).status).toBe(404);
  });

  test('a wrong setting stops the start', async () => {
    const folder = project({ 'club.app': model, 'application.ini': 'smtphost=127.0.0.1\nsmtpport=mail' });
    expect(await modelwright(['run', folder, '--port', '0'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('smtpport must be a number'),
    });
  });
});
