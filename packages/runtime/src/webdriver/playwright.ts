// The parts of playwright-core in use, typed here so that an application compiles without that package.

export interface Playwright {
  readonly chromium: { launch(options: { executablePath: string; args: string[] }): Promise<Browser> };
}

export interface Browser {
  newContext(options: { viewport: { width: number; height: number }; serviceWorkers: 'block' }): Promise<BrowserContext>;
  on(event: 'disconnected', listener: () => void): void;
  close(): Promise<void>;
}

export interface BrowserContext {
  newPage(): Promise<Page>;
  newCDPSession(page: Page): Promise<Protocol>;
  route(matches: (url: URL) => boolean, handle: (route: { abort(): Promise<void> }) => Promise<void>): Promise<unknown>;
  clearCookies(): Promise<void>;
  close(): Promise<void>;
}

export interface Page {
  readonly keyboard: Record<'type' | 'press' | 'down' | 'up', (keys: string) => Promise<void>>;
  readonly mouse: { click(x: number, y: number): Promise<void> };
  on(event: 'dialog', listener: (dialog: Dialog) => void): void;
  on(event: 'download', listener: (download: Download) => void): void;
  on(event: 'response', listener: (response: Response) => void): void;
  mainFrame(): unknown;
  screenshot(options: { path: string; fullPage: boolean }): Promise<unknown>;
}

export interface Dialog {
  type(): string;
  message(): string;
  accept(answer?: string): Promise<void>;
  dismiss(): Promise<void>;
}

export interface Download {
  path(): Promise<string>;
}

export interface Response {
  request(): { isNavigationRequest(): boolean };
  frame(): unknown;
  text(): Promise<string>;
}

/** A value in the page, as the DevTools protocol describes it. */
export interface Remote {
  readonly value?: unknown;
  readonly objectId?: string;
  readonly description?: string;
}

export interface Outcome {
  readonly result: Remote;
  readonly exceptionDetails?: { readonly text: string; readonly exception?: Remote };
}

/** A DevTools session. Its events and answers arrive in order, which is what makes waiting reliable. */
export interface Protocol {
  send(method: 'Runtime.evaluate' | 'Runtime.callFunctionOn', parameters: object): Promise<Outcome>;
  send(method: 'Runtime.getProperties', parameters: object): Promise<{ result: { name: string; value?: Remote }[] }>;
  send(method: 'Page.getFrameTree'): Promise<{ frameTree: { frame: { id: string } } }>;
  send(method: 'Page.navigate', parameters: { url: string }): Promise<{ errorText?: string; isDownload?: boolean }>;
  send(method: 'Page.enable' | 'DOM.setFileInputFiles', parameters?: object): Promise<unknown>;
  on(event: string, listener: (event: { frameId?: string; frame?: { id: string } }) => void): void;
}
