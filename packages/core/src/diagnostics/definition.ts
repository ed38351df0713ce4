export type Severity = 'error' | 'warning' | 'info';

export interface Definition<Details> {
  readonly severity: Severity;
  /** One line for the manual's list of codes. */
  readonly summary: string;
  /** Names the offender, the rule and the fix. */
  readonly message: (details: Details) => string;
}

function definer(severity: Severity) {
  return <Details = Record<string, never>>(summary: string, message: (details: Details) => string): Definition<Details> => ({
    severity,
    summary,
    message,
  });
}

export const error = definer('error');
export const warning = definer('warning');
export const info = definer('info');

/** The end of a message about an unknown name; see `closest`. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean '${suggestion}'?`;
}
