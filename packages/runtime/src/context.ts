/** What model code runs in: one request, task or test. */
export class Context {
  readonly started = new Date();
}
