// The process of one suite. A suite is `<name>/suite.js`, whose default export is called with what is made here.
import { Unavailable } from './peers.js';
import { cells } from './table.js';

const { suite, scratch, options } = JSON.parse(process.argv[2]);

/**
 * Adds a row to the table.
 * @param {{ work: string, against?: string, ratios?: number[], atLeast?: number, atMost?: number, figures?: string }} row
 */
function report(row) {
  console.error(`  ${cells(row).filter(Boolean).join(' | ')}`);
  process.send(row);
}

/** Runs a part of a suite. If it fails, or lacks a program, the table says so and the suite goes on. */
async function attempt(work, part) {
  try {
    return await part();
  } catch (error) {
    if (error instanceof Unavailable) return report({ work, skipped: error.message });
    console.error(error);
    return report({ work, failure: String(error.message).split('\n')[0].slice(0, 200) });
  }
}

// Exiting, unlike dying of a signal, lets the helpers end the servers that they started.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
await attempt('the suite', async () => (await import(`../${suite}/suite.js`)).default({ scratch, options, report, attempt }));
process.stderr.write('', () => setImmediate(() => process.exit(0)));
