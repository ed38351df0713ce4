import { Diagnostics, type DetailsOf, type Diagnostic, type DiagnosticCode, type Span } from '@modelwright/core';

/** A mistake in the models that shows only while rows are made. */
export class MockDataError extends Error {
  override readonly name = 'MockDataError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

export function fail<Code extends DiagnosticCode>(code: Code, span: Span, details: DetailsOf<Code>): never {
  const diagnostics = new Diagnostics();
  diagnostics.report(code, span, details);
  throw new MockDataError(diagnostics.list());
}

/** A value that cannot be made or does not fit. Whoever catches it knows the position. */
export class ValueError extends Error {}
