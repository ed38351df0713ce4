// An inspector's notebook for the command line. Only `login` and `sync` need the server.
import { fileStore } from './server/client/file-store.ts';
import { openClient, SyncError } from './server/client/index.ts';

const { SERVER = 'http://127.0.0.1:8080', NOTEBOOK = 'notebook.json' } = process.env;
const client = await openClient({ url: SERVER, store: fileStore(NOTEBOOK) });
const [command, first = '', second = ''] = process.argv.slice(2);

try {
  if (command === 'login') {
    await client.login({ name: first, password: second });
    await client.subscribe(...(await client.partitions()).map(({ id }) => id));
  }
  if (command === 'note') {
    const site = client.all('Site').find(({ name }) => name === first);
    if (site) await client.create('Finding', { site: site.id, summary: second });
    else console.error(`This notebook has no site '${first}'.`);
  }
  if (command === 'dismiss') for (const problem of client.problems) await client.dismiss(problem);
  if (command === 'login' || command === 'sync') await client.sync();
} catch (error) {
  if (!(error instanceof SyncError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

for (const site of client.all('Site')) {
  console.log(site.name);
  for (const id of site.findings) console.log(`  ${client.get('Finding', id)?.summary}`);
}
for (const { edits, faults } of client.problems) console.log(`Refused '${edits[0]?.fields.summary}': ${faults[0]?.message}`);
console.log(`Changes to send: ${client.pending}`);
