// How long the command takes to check, generate, start and reload, each as a whole process.
import { againstJhipster, checking, scaling } from './commands.js';
import { editing, previewing, starting } from './servers.js';

export default async function (bench) {
  await bench.attempt('check a small .app', () => checking(bench));
  await bench.attempt('run the shop', () => starting(bench));
  await bench.attempt('a saved edit', () => editing(bench, { oneFile: false }));
  await bench.attempt('a saved edit, in one file', () => editing(bench, { oneFile: true }));
  await bench.attempt('a saved view', () => previewing(bench));
  await bench.attempt('ten times the model', () => scaling(bench));
  await bench.attempt('generate 30 entities', () => againstJhipster(bench));
}
