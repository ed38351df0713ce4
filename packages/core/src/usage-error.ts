/** A mistake in how a command was used, or in its environment. Its message is all that the user sees. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
