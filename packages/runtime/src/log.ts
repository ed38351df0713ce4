export type LogLevel = 'info' | 'warning' | 'error';

export type Logger = (level: LogLevel, message: string, fields?: Readonly<Record<string, unknown>>) => void;

/** Writes to stderr: a line of JSON for each entry in production, plain text otherwise. */
export function createLogger(production: boolean): Logger {
  return (level, message, { error, ...fields } = {}) => {
    const cause = error instanceof Error ? error.stack : error;
    if (production) console.error(JSON.stringify({ time: new Date().toISOString(), level, message, ...fields, error: cause }));
    else console.error(`${level === 'info' ? '' : `${level}: `}${message}${cause === undefined ? '' : `\n${String(cause)}`}`);
  };
}
