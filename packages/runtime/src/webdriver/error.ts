/** The browser could not do what a test asked. */
export class WebDriverError extends Error {
  override readonly name = 'WebDriverError';
}
