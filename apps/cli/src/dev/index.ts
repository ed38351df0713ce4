import { UsageError } from '@modelwright/core';
import { development, portNumber } from '@modelwright/runtime';
import type { ServeOptions } from '../project/serve.ts';
import { discoverApplication } from '../project/settings.ts';
import { Activity } from './activity.ts';
import { Builder } from './builder.ts';
import { front } from './front.ts';
import { Host } from './host.ts';
import { Reloader } from './reloader.ts';
import { Status } from './status.ts';
import { Watcher } from './watcher.ts';

/** The `dev` command: one port, behind which a new application takes over at every save. */
export async function develop(path: string, options: ServeOptions): Promise<void> {
  if (process.env.NODE_ENV === 'production') {
    throw new UsageError(
      'dev shows your models to whoever asks, so it does not start where NODE_ENV is production. Unset that, or use run.',
    );
  }
  const address = { port: portNumber(options.port), host: options.host };
  const files = discoverApplication(path);
  // The model's frames may lie beneath many of the runtime's.
  Error.stackTraceLimit = 50;

  const activity = new Activity();
  const status = new Status();
  const builder = new Builder(path, files.folder);
  const host = new Host(options, status, activity);
  const reloader = new Reloader(builder, host, status);
  const reload = (changed: readonly string[]): Promise<void> => activity.during(() => reloader.reload(changed));
  const watcher = new Watcher(files, () => builder.inputs, reload);
  const handler = front({ host, status, reloader, watcher, hostName: options.host });
  const port = await development.openPort(handler, address);
  host.origin = port.origin;
  process.on('uncaughtException', (error) => host.log('error', 'Nothing caught this error', { error }));

  try {
    await watcher.start();
    const stopped = stopSignal(activity);
    console.log(`Listening on ${port.origin}${host.app?.settings.basePath ?? ''}`);
    console.error(`Watching for changes. The model is drawn at ${port.origin}/_dev`);
    if (host.project?.definition.views?.length) console.error(`Views are previewed at ${port.origin}/_dev/preview`);
    await stopped;
  } finally {
    await watcher.close();
    status.close();
    await port.close();
    await Promise.all([host.close(), builder.close()]);
  }
  // A native module may have left a timer behind.
  process.exit();
}

/** An endless loop in a model would keep a handler from running, so during a request or a reload Ctrl+C ends the process at once. */
function stopSignal(activity: Activity): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => resolve();
    process.once('SIGTERM', stop);
    activity.observe((busy) => {
      process.off('SIGINT', stop);
      if (!busy) process.once('SIGINT', stop);
    });
  });
}
