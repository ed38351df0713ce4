import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { date, decimal, integer } from '../../../../packages/runtime/src/html/fields/conversions.ts';
import { loadSettings } from '../../../../packages/runtime/src/settings.ts';
import { dates } from '../../../../packages/runtime/src/values/index.ts';
import { project } from '../support/cli.ts';
import { Client, control, filled } from '../support/client.ts';
import { logIn, png, serveOffice } from './office.ts';

describe('other spellings', () => {
  const read = (conversion, text: string) => {
    const { value, problem } = conversion.parse(text);
    return problem ?? (value instanceof Date ? dates.format(value, 'yyyy-MM-dd HH:mm') : value);
  };

  test.each([' 1250 ', '1 250', '1\u00a0250', '1\u202f250', "1'250", '+1250', '１２５０', '\u200e1250\u200b'])('%j is 1250', (text) => {
    expect([read(integer(0, 9999), text), read(decimal(false), text)]).toEqual([1250, 1250]);
  });

  test.each(['-1234567.5', '−1 234 567,5', '-1,234,567.50', '-1.234.567,5', '-1.2345675e6'])('%j is -1234567.5', (text) => {
    expect(read(decimal(false), text)).toBe(-1234567.5);
  });

  test.each(['1,250', '12 5', '1.2.3', '€5', '0x10', '1²', 'Infinity'])('%j is not guessed at', (text) => {
    expect([read(integer(0, 9999), text), read(decimal(false), text)]).toEqual([
      expect.stringContaining('like 1250.'),
      expect.stringContaining('like 1250.75'),
    ]);
  });

  test.each([
    ' 01/03/2026 ',
    '1/3/2026',
    '1.3.2026',
    '01-03-2026',
    '2026-03-01',
    '2026/3/1',
    '1 March 2026',
    '1-Mar-2026',
    'march 1, 2026',
  ])('%j is 1 March', (day) => {
    expect(read(date('Date', 'dd/MM/yyyy'), day)).toBe('2026-03-01 00:00');
    for (const time of ['14:30', '14.30', '2:30 pm', '2:30\u202fPM', '14:30:00'])
      expect(read(date('DateTime', 'dd/MM/yyyy H:mm'), `${day} ${time}`), time).toBe('2026-03-01 14:30');
  });

  test.each([
    ['dd/MM/yyyy', '31/02/2026'],
    ['dd/MM/yyyy', '1/3/26'],
    ['MM/dd/yyyy', '1.3.2026'],
    ['yyyy-MM-dd', '01/03/2026'],
  ])('under %s, %j gets the pattern and an example', (pattern, text) => {
    expect(read(date('Date', pattern), text)).toMatch(`Expected ${pattern}, like `);
  });

  const ini = '# Größen\r\n  appname\u00a0=\u00a0café \r\nsessiontimeout=5';
  test.each([
    Buffer.from(`\ufeff${ini}`),
    Buffer.from(`\ufeff${ini}`, 'utf16le'),
    Buffer.from(ini, 'utf16le').swap16(),
    Buffer.from(ini, 'latin1'),
  ])('application.ini in encoding %#', (bytes) => {
    expect(loadSettings({ folder: project({ 'application.ini': bytes }) }, {})).toMatchObject({
      basePath: '/caf%C3%A9',
      sessionMinutes: 5,
    });
  });
});

describe('a server', () => {
  let server: Awaited<ReturnType<typeof serveOffice>>;
  let ann: Client;
  let token: string;
  const send = (path: string, type: string, body: string | Buffer) =>
    ann.request(path, { method: 'POST', body, headers: { 'content-type': type, authorization: `Bearer ${token}` } });

  beforeAll(async () => {
    server = await serveOffice('sqlite::memory:');
    ann = await logIn(new Client(server.url), 'ann');
    ({ token } = JSON.parse((await send('/api/token', 'application/json', '{"name":"ann","password":"ann-has-a-secret"}')).source));
  });

  test('refuses what is past a limit, and names the limit', async () => {
    const form = 'application/x-www-form-urlencoded';
    for (const [answer, status, text] of [
      [await send('/createMemo', form, 'a'.repeat(2 * 2 ** 20 + 1)), 413, 'limit of 2 MB'],
      [await send('/createMemo', form, 'a=1&'.repeat(10_001)), 413, 'limit of 10000 fields'],
      [await ann.request('/api/Memo?limit=501', { headers: { authorization: `Bearer ${token}` } }), 400, 'from 1 to 500'],
      [await ann.submit('/createMemo', 'Save', { Title: 'x'.repeat(256) }), 200, 'maximum length of 255'],
      [await ann.get(`/memo/${'x'.repeat(17_000)}`), 431, 'limit of 16 KB'],
    ] as const) {
      expect([answer.status, answer.source]).toEqual([status, expect.stringContaining(text)]);
    }
  });

  test('takes long and deep values in its stride', async () => {
    const form = await ann.get('/createMemo');
    const repeated = ['1', ' ', '1,000', '>', '[', '*a ', '<b>', '<table><td>', '- '].map((piece) => piece.repeat(100_000 / piece.length));
    for (const [index, text] of repeated.entries()) {
      expect((await ann.press(form, 'Save', { Title: `deep ${index}`, Wiki: text })).text).toContain('Created memo');
      expect((await ann.press(form, 'Save', { Pages: `${text}x`, Price: `${text}x`, Sent: `${text}x` })).text).toContain(
        'Not a valid number',
      );
      expect((await ann.get(`/manageMemo?q=${encodeURIComponent(text.slice(0, 4000))}`)).status).toBe(200);
    }
    const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
    for (const field of ['title', 'owner', 'file'])
      expect((await send('/api/Memo', 'application/json', `{"${field}":${deep}}`)).status).toBe(422);
  });

  // FUZZ_RUNS and FUZZ_SEED make this a longer run.
  test('answers damaged forms, JSON and addresses without a failure of its own', async () => {
    const form = await ann.get('/createMemo');
    const values = {
      Text: 'a\nb',
      Wiki: '*c*',
      Pages: '12',
      Price: '1.5',
      Due: '01/03/2026',
      Sent: '01/03/2026 14:30',
      Urgent: true,
      Reader: 'bob',
    };
    const part = (name: string, more: string, value: string) =>
      `--edge\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${value}\r\n`;
    let count = 0;
    const requests = {
      form: (change) =>
        send(
          '/createMemo',
          'application/x-www-form-urlencoded',
          change(String(filled(form, 'Save', { ...values, Title: `m${count++}` }).data)),
        ),
      values(change, at) {
        const { data } = filled(form, 'Save', { ...values, Title: `m${count++}` });
        const names = [...data.keys()].filter((name) => !name.startsWith('_'));
        data.set(names[at % names.length], change(data.get(names[at % names.length])));
        return ann.post('/createMemo', data);
      },
      multipart(change) {
        const fields = [...filled(form, 'Save', { ...values, Title: `m${count++}` }).data].map(([name, value]) => part(name, '', value));
        const photo = part(
          control(form, 'Photo').getAttribute('name'),
          '; filename="a.png"\r\nContent-Type: image/png',
          png.toString('latin1'),
        );
        return send(
          '/createMemo',
          'multipart/form-data; boundary=edge',
          Buffer.from(change(`${fields.join('')}${photo}--edge--\r\n`), 'latin1'),
        );
      },
      json: (change) =>
        send(
          '/api/Memo',
          'application/json',
          change(
            JSON.stringify({ title: `m${count++}`, pages: 12, price: 1.5, due: '2026-03-01', sent: '2026-03-01T14:30:00Z', urgent: true }),
          ),
        ),
      list: (change) =>
        ann.get(
          `/manageMemo?${change('q=m&sort=-due&page=2&pages.from=1&price.to=2.5&due.to=01/03/2026&sent.from=2026-03-01&owner.is=ann&urgent.is=yes')}`,
        ),
      api: (change) =>
        ann.request(`/api/Memo?${change('q=m&sort=due&offset=2&pages.from=1&price.to=2.5&due.to=2026-03-01&title.is=m&owner.is=ann')}`, {
          headers: { authorization: `Bearer ${token}` },
        }),
      path: (change) => ann.get(`/memo/${change('deep%201')}`),
    };
    const strays = [
      '',
      '%',
      '%00',
      '%ff',
      '%ed%a0%80',
      '\\u0000',
      '\\ud800',
      '\0',
      '&',
      '=',
      '"',
      '\r\n',
      '--edge',
      '-',
      '9'.repeat(30),
      '1e999',
      '9999',
      '0',
      'null',
      '[]',
      '{}',
      '__proto__',
      '😀',
      '~null',
    ];
    const index = fc.noBias(fc.nat(1e6));
    const edits = fc.array(fc.tuple(index, fc.oneof(index, fc.constantFrom(...strays), fc.constantFrom(...strays))), {
      minLength: 1,
      maxLength: 3,
    });
    const seen = new Set<number>();
    const property = fc.asyncProperty(fc.noBias(fc.constantFrom(...Object.keys(requests))), edits, index, async (kind, changes, at) => {
      const change = (text: string) => {
        const pieces = text.match(/\w+|[^]/g) ?? [''];
        for (const [place, by] of changes) pieces[place % pieces.length] = typeof by === 'string' ? by : pieces[by % pieces.length];
        return pieces.join('');
      };
      const { status } = await requests[kind](change, at);
      seen.add(status);
      expect(status, server.output.stderr.slice(-1500)).toBeLessThan(500);
    });
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 3),
      numRuns: Number(process.env.FUZZ_RUNS ?? 400),
      endOnFailure: true,
    });
    expect([...seen]).toEqual(expect.arrayContaining([200, 400, 403, 404, 422]));
  }, 3_600_000);
});
