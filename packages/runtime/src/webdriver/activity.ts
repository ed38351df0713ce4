import { EventEmitter, once } from 'node:events';
import { WebDriverError } from './error.ts';
import type { Protocol } from './playwright.ts';

const patience = 30_000;

/** Gives the page a turn, waits a while for its Ajax calls, and answers how many are left (-1: still loading). */
const probe = (tolerated: number): string => `(async () => {
  const pending = () => (document.readyState === 'complete' ? window.modelwright?.pending ?? 0 : -1);
  const deadline = performance.now() + 100;
  do await new Promise((resume) => setTimeout(resume));
  while ((pending() < 0 || pending() > ${tolerated}) && performance.now() < deadline);
  return pending();
})()`;

/** Follows the loading of a tab's main frame, to tell when its page has come to rest. */
export class Activity {
  private readonly protocol: Protocol;
  private readonly changes = new EventEmitter();
  private events = 0;
  private loading = false;
  private arrived = false;
  /** A page counts a navigation as pending until it is gone. After one that leaves it in place, such as a download, that count stays. */
  private tolerated = 0;

  constructor(protocol: Protocol, mainFrame: string) {
    this.protocol = protocol;
    const on = (name: string, update?: () => void): void =>
      protocol.on(`Page.${name}`, (event) => {
        if ((event.frameId ?? event.frame?.id) !== mainFrame) return;
        this.events++;
        update?.();
        this.changes.emit('change');
      });
    on('frameRequestedNavigation');
    on('frameStartedLoading', () => {
      this.arrived &&= this.loading;
      this.loading = true;
    });
    on('navigatedWithinDocument', () => (this.arrived = true));
    on('frameNavigated', () => {
      this.arrived = true;
      this.tolerated = 0;
    });
    on('frameStoppedLoading', () => {
      if (this.loading && !this.arrived) this.tolerated = Infinity;
      this.loading = false;
    });
  }

  /** Resolves when nothing loads, no Ajax call is pending, and a whole turn of the page has started neither. */
  async rest(): Promise<void> {
    const signal = AbortSignal.timeout(patience);
    while (!signal.aborted) {
      const seen = this.events;
      const changed = once(this.changes, 'change', { signal }).catch(() => undefined);
      const pending = await (this.loading ? changed : Promise.race([this.pending(), changed]));
      this.changes.emit('change');
      if (typeof pending !== 'number' || pending < 0 || seen !== this.events) continue;
      this.tolerated = Math.min(this.tolerated, pending);
      if (pending <= this.tolerated) return;
    }
    throw new WebDriverError(
      `After ${patience / 1000} seconds the page is still ${this.loading ? 'loading' : 'waiting for an Ajax call'}.`,
    );
  }

  private async pending(): Promise<unknown> {
    try {
      const { result } = await this.protocol.send('Runtime.evaluate', { expression: probe(this.tolerated), awaitPromise: true });
      return result.value;
    } catch (error) {
      if (/navigated|context|collected/i.test(String(error)) && !/has been closed/.test(String(error))) return undefined;
      throw error;
    }
  }
}
