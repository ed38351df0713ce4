import { expect } from 'vitest';
import { browserTest, openPage } from './support/browser.ts';
import { project, serve } from './support/cli.ts';

const model = `application main
  entity Trip { code : String (id)  stops <> [Stop] }
  entity Stop { place : String  arrival : DateTime  day : Date  notes : Text  cost : Float  booked : Bool }
  entity Overnight : Stop { nights : Int }
  derive CRUD Trip
  page root {}
  init {
    var arrival := DateTime("28/12/2030 20:45");
    Trip { code := "alps", stops := [Overnight { place := "Garmisch-Partenkirchen", arrival := arrival, day := arrival, cost := 1234.5 } as Stop] }.save();
  }`;

browserTest("an inline row has its own type's fields, each wide enough for its value", async () => {
  const page = await openPage((await serve(project({ 'main.app': model }))).url);
  for (const width of [1200, 700, 360]) {
    await page.setViewportSize({ width, height: 800 });
    await page.goto('/editTrip/alps');
    const inputs = page.locator('.mw-inline-row input[type=text]');
    const clipped = await inputs.evaluateAll((all) => all.map((input) => input.scrollWidth > input.clientWidth));
    expect(clipped).toEqual([false, false, false, false, false]);
  }
  await page.getByLabel('Nights').fill('3');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Saved trip').waitFor();
  await page.goto('/editTrip/alps');
  expect(await page.getByLabel('Nights').inputValue()).toBe('3');
});
