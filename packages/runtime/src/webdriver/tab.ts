import { Activity } from './activity.ts';
import { sharedBrowser } from './browser.ts';
import { WebDriverError } from './error.ts';
import { hooks } from './hooks.ts';
import type { BrowserContext, Dialog, Download, Outcome, Page, Protocol, Remote, Response } from './playwright.ts';

/** A page with cookies of its own, that reaches only the application under test. */
export class Tab {
  readonly context: BrowserContext;
  readonly page: Page;
  readonly protocol: Protocol;
  /** An alert, confirm or prompt that waits for an answer. The page stands still meanwhile. */
  dialog: Dialog | undefined;
  /** The answer that the current document was made from. */
  response: Response | undefined;
  onDownload: ((download: Download) => void) | undefined;
  private readonly activity: Activity;
  private interrupt: (() => void) | undefined;
  private interrupted: Promise<unknown> | undefined;

  static async open(isAllowed: (url: URL) => boolean): Promise<Tab> {
    const context = await (await sharedBrowser()).newContext({ viewport: { width: 1280, height: 1024 }, serviceWorkers: 'block' });
    await context.route(
      (url) => !isAllowed(url),
      (route) => route.abort(),
    );
    const page = await context.newPage();
    const protocol = await context.newCDPSession(page);
    const [{ frameTree }] = await Promise.all([protocol.send('Page.getFrameTree'), protocol.send('Page.enable')]);
    return new Tab(context, page, protocol, new Activity(protocol, frameTree.frame.id));
  }

  private constructor(context: BrowserContext, page: Page, protocol: Protocol, activity: Activity) {
    this.context = context;
    this.page = page;
    this.protocol = protocol;
    this.activity = activity;
    page.on('download', (download) => this.onDownload?.(download));
    page.on('response', (response) => {
      if (response.request().isNavigationRequest() && response.frame() === page.mainFrame()) this.response = response;
    });
    page.on('dialog', (dialog) => {
      if (dialog.type() === 'beforeunload') return void dialog.accept().catch(() => undefined);
      this.dialog = dialog;
      this.interrupt?.();
    });
  }

  /** Does something that may reach the server, and waits for what comes of it: a page at rest, or a dialog. */
  async act(operation: () => Promise<unknown>): Promise<void> {
    await this.refuseDialog();
    await hooks.beforeRequest?.();
    await this.untilDialog(operation().then(() => this.activity.rest()));
    await hooks.afterRequest?.();
  }

  async rest(): Promise<void> {
    if (!this.dialog) await this.untilDialog(this.activity.rest());
  }

  /** Answers the dialog, and lets the operation that it held up finish. */
  async answer(dialog: Dialog, give: () => Promise<void>): Promise<void> {
    if (dialog !== this.dialog) throw new WebDriverError('This alert has already been answered.');
    const held = this.interrupted;
    this.dialog = this.interrupted = undefined;
    await this.act(() => give().then(() => held));
  }

  /** The value of a JavaScript expression in the page. */
  async evaluate(expression: string, returnByValue = true): Promise<Remote> {
    await this.refuseDialog();
    return resultOf(await this.protocol.send('Runtime.evaluate', { expression, returnByValue }));
  }

  /** Calls a function in the page, with an element and `argument`. */
  async call(objectId: string, script: string, argument: unknown, returnByValue = true): Promise<Remote> {
    await this.refuseDialog();
    const stale = 'This element is no longer in the page: it was replaced, or another page was loaded. Find it again.';
    const functionDeclaration = `function (argument) {
      if (!this.isConnected) throw ${JSON.stringify(stale)};
      return (${script})(this, argument);
    }`;
    const parameters = { objectId, functionDeclaration, arguments: [{ value: argument }], returnByValue };
    const outcome = await this.protocol.send('Runtime.callFunctionOn', parameters).catch((error: unknown) => {
      throw /find (?:context|object)/i.test(String(error)) ? new WebDriverError(stale) : error;
    });
    return resultOf(outcome);
  }

  /** The ids of the objects in an array in the page. */
  async items({ objectId }: Remote): Promise<string[]> {
    const { result } = await this.protocol.send('Runtime.getProperties', { objectId, ownProperties: true });
    return result.flatMap(({ name, value }) => (/^\d+$/.test(name) && value?.objectId ? [value.objectId] : []));
  }

  private async untilDialog(work: Promise<unknown>): Promise<void> {
    const opened = new Promise<void>((resolve) => (this.interrupt = resolve));
    await Promise.race([work, opened]);
    if (this.dialog) this.interrupted = work;
  }

  private async refuseDialog(): Promise<void> {
    const { dialog } = this;
    if (!dialog) return;
    await this.answer(dialog, () => dialog.dismiss());
    throw new WebDriverError(`The alert "${dialog.message()}" was open, and is now dismissed. Answer it first, with getAlert().`);
  }
}

function resultOf({ result, exceptionDetails: failure }: Outcome): Remote {
  if (!failure) return result;
  throw new WebDriverError(String(failure.exception?.value ?? failure.exception?.description ?? failure.text).split('\n')[0]);
}
