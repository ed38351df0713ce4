/** Ends a request with a status and a message that is safe to show. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Thrown to leave an action or a page, and send the browser elsewhere. The work done so far is kept. */
export class Redirect extends Error {
  readonly location: string;

  constructor(location: string) {
    // It is no failure, and taking a stack trace would be a good part of a form's time.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(`Redirect to ${location}`);
    Error.stackTraceLimit = limit;
    this.location = location;
  }
}
