import { expect, test } from 'vitest';
import { serveModel } from './support/cli.ts';

test('tasks run at the start and then every period', async () => {
  const { url, stop } = await serveModel(`
    entity Counter { starts : Int  ticks : Int }
    var counter := Counter {}
    function started() { counter.starts := counter.starts + 1; }
    function tick(step: Int) { counter.ticks := counter.ticks + step; }
    function broken() { counter.starts := 100; validate(false, "Out of order."); }
    invoke started() on application start
    invoke broken() on application start
    invoke tick(10) every 0 seconds 100 milliseconds
    page root {}
    service counts() { return "~counter.starts ~counter.ticks"; }
  `);
  const counts = async () => (await (await fetch(`${url}/counts`)).text()).split(' ').map(Number);
  await expect.poll(async () => (await counts())[1], { timeout: 15_000 }).toBeGreaterThanOrEqual(30);
  expect((await counts())[0]).toBe(1);
  expect(await stop()).toMatchObject({ status: 0, stderr: expect.stringContaining('The task broken failed') });
});
