import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from 'vitest';
import { interleave, ratios } from './support/rounds.js';
import { cells } from './support/table.js';
import { load, sequence } from './web/load.js';

test('subjects take turns, forwards and then backwards, and are compared round by round', async () => {
  let clock = 0;
  const { first, second } = await interleave(2, { first: () => ++clock, second: () => ++clock });
  expect([first, second, ratios(first, second)]).toEqual([
    [1, 4],
    [2, 3],
    [1 / 2, 4 / 3],
  ]);
});

test.each([
  [{ ratios: [0.5, 3.5, 3], atLeast: 3 }, ['3.00× (0.50–3.50)', '≥ 3×', 'met']],
  [{ ratios: [9, 2.9, 2], atLeast: 3 }, ['2.90× (2.00–9.00)', '≥ 3×', '**missed**']],
  [{ ratios: [1.6], atMost: 1.5 }, ['1.60×', '≤ 1.5×', '**missed**']],
  [{ ratios: [NaN], atMost: 1.5 }, ['NaN×', '≤ 1.5×', '**missed**']],
  [{ failure: 'No answer' }, ['', '', '**failed**']],
])('the median decides whether %j meets its target', (row, expected) => {
  expect(cells({ work: 'work', ...row }).slice(3)).toEqual(expected);
});

test('load counts right answers, and fails on a wrong status or content', async () => {
  let served = 0;
  const http = createServer((request, response) => {
    served++;
    response.statusCode = request.url === '/refused' ? 403 : 200;
    response.end(`page ${request.url}`);
  }).listen(0, '127.0.0.1');
  await once(http, 'listening');
  const server = { name: 'test', url: `http://127.0.0.1:${(http.address() as AddressInfo).port}`, pid: process.pid, log: () => '' };
  const ask = (path: string, contains: string) => load([sequence(server, '', [{ path, status: 200, contains }])], 0.1);
  try {
    expect((await ask('/a', 'page /a')).count).toBe(served);
    await expect(ask('/a', 'page /b')).rejects.toThrow('a wrong answer');
    await expect(ask('/refused', 'page')).rejects.toThrow('a wrong answer');
  } finally {
    http.close();
  }
});
