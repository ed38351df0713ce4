import { expect, test } from 'vitest';
import { modelwright, project, serveModel } from './support/cli.ts';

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

test("in a test block, a task's time passes only during sleep", async () => {
  const model = `application main
    entity Counter { ticks : Int }
    var counter := Counter {}
    function tick() { counter.ticks := counter.ticks + 1; }
    function ticks(): Int { return (select c.ticks from Counter as c)[0]; }
    invoke tick() every 20 milliseconds
    page root {}
    test clock {
      var secret : Secret := "slow to digest";
      assert(secret.digest() != secret);
      assert(ticks() == 0);
      var waits := 0;
      while (ticks() == 0 && waits < 300) { sleep(50); waits := waits + 1; }
      assert(ticks() > 0);
    }`;
  const { stdout, stderr } = await modelwright(['test', project({ 'main.app': model })]);
  expect(stderr + stdout).toContain('1 passed, 0 failed');
});
