import { expect, test } from 'vitest';
import { serveModel } from './support/cli.ts';
import { Client } from './support/client.ts';

const server = serveModel(`
  entity Town { name : String (id)  motto : String }
  var delft := Town{ name := "Delft" }
  routing {
    receive(parts : [String]) {
      if (parts[0] == "in") { return ["town"].addAll(parts.subList(1, parts.length)); }
      if (parts[0] == "api") { return [parts[1] + "Service"]; }
      return null;
    }
    construct(base : String, page : String, arguments : [String]) {
      if (page == "town") { return [base, "in"].addAll(arguments); }
      if (page == "about") { return [base, "about", "", "what? 100%"]; }
      return null;
    }
  }
  page root { navigate town(delft) { "Town" } navigate other() { "Other" } " " ~navigate(about()) }
  page town(town : Town) { "Motto: ~town.motto" form { label("Motto") { input(town.motto) } submit action { } { "Save" } } }
  page other { submit action { return town(delft); } { "Go" } }
  page about { }
  service countService { return (select count(*) from Town); }`);

test('links and redirects take the address that the application constructs, and forms stay on it', async () => {
  const { url } = await server;
  const client = new Client(url);
  const root = await client.get('/');
  const town = await client.follow(root, 'Town');
  expect(town.url).toBe(`${url}/in/Delft`);
  expect(await client.press(town, 'Save', { Motto: 'Blue' })).toMatchObject({
    url: `${url}/in/Delft`,
    text: expect.stringContaining('Motto: Blue'),
  });
  const other = await client.follow(root, 'Other');
  expect(other.url).toBe(`${url}/other`);
  expect((await client.press(other, 'Go')).url).toBe(`${url}/in/Delft`);
  expect(root.text).toContain(`${url}/about//what%3F%20100%25`);
});

test('a received path may name a service, and what it leaves alone is routed as usual', async () => {
  const client = new Client((await server).url);
  expect((await client.get('/api/count')).source).toBe('1');
  expect((await client.get('/town/Delft')).status).toBe(200);
  expect((await client.get('/in/Nowhere')).status).toBe(404);
});
