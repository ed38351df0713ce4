/** Where a client keeps its objects and its unsent changes: JSON values by key. */
export interface Store {
  /** Reads everything, and takes the store over from any other client that has it open. */
  open(): Promise<Map<string, unknown>>;
  /** All or nothing, and durable once it resolves. `undefined` removes a key. */
  write(entries: ReadonlyMap<string, unknown>): Promise<void>;
  close(): Promise<void>;
}

export const takenOver = 'Another client has opened this store since. Nothing was written: open the client again.';

export function withEntries(content: ReadonlyMap<string, unknown>, entries: ReadonlyMap<string, unknown>): Map<string, unknown> {
  return new Map([...new Map([...content, ...entries])].filter(([, value]) => value !== undefined));
}

/** Lasts as long as the program. */
export function memoryStore(): Store {
  let content = new Map<string, unknown>();
  return {
    open: async () => new Map(content),
    write: async (entries) => void (content = withEntries(content, entries)),
    close: async () => undefined,
  };
}

let lastTime = 0;

/** A version 7 UUID, so that objects sort as they were made. Pages without HTTPS have no `crypto.randomUUID`. */
export function newId(): string {
  lastTime = Math.max(lastTime + 1, Date.now());
  const time = lastTime.toString(16).padStart(12, '0');
  const random = Array.from(crypto.getRandomValues(new Uint8Array(9)), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${random.slice(0, 3)}-8${random.slice(3, 6)}-${random.slice(6)}`;
}
