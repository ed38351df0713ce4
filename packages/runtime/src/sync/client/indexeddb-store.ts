import { newId, takenOver, type Store } from './store.ts';

// The part of IndexedDB that is used here, so that the client compiles without the DOM's types.

interface Request<T> {
  readonly result: T;
  readonly error: unknown;
  addEventListener(event: 'success' | 'error' | 'upgradeneeded', listener: () => void): void;
}

interface ObjectStore {
  get(key: string): Request<unknown>;
  getAll(): Request<unknown[]>;
  getAllKeys(): Request<string[]>;
  put(value: unknown, key: string): unknown;
  delete(key: string): unknown;
}

interface Transaction {
  readonly error: unknown;
  objectStore(name: string): ObjectStore;
  abort(): void;
  addEventListener(event: 'complete' | 'abort', listener: () => void): void;
}

interface Database {
  createObjectStore(name: string): unknown;
  transaction(name: string, mode: 'readwrite', options: { durability: 'strict' }): Transaction;
  close(): void;
}

const table = 'entries';
const ownerKey = 'owner';

/** The browser's IndexedDB database of this name. */
export function indexedDbStore(name: string): Store {
  const self = newId();
  let database: Database | undefined;

  function transact<T>(work: (entries: ObjectStore, transaction: Transaction) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      if (!database) throw new Error('This store is closed.');
      const transaction = database.transaction(table, 'readwrite', { durability: 'strict' });
      const result = work(transaction.objectStore(table), transaction);
      transaction.addEventListener('complete', () => resolve(result));
      transaction.addEventListener('abort', () => reject(transaction.error ?? new Error(takenOver)));
    });
  }

  return {
    async open() {
      database = await connect(name);
      const [keys, values] = await transact((entries) => {
        entries.put(self, ownerKey);
        return [entries.getAllKeys(), entries.getAll()] as const;
      });
      return new Map(keys.result.map((key, index) => [key, values.result[index]] as const).filter(([key]) => key !== ownerKey));
    },
    write: (changed) =>
      transact((entries, transaction) => {
        const owner = entries.get(ownerKey);
        owner.addEventListener('success', () => {
          if (owner.result !== self) return transaction.abort();
          for (const [key, value] of changed) {
            if (value === undefined) entries.delete(key);
            else entries.put(value, key);
          }
        });
      }),
    async close() {
      database?.close();
      database = undefined;
    },
  };
}

function connect(name: string): Promise<Database> {
  const factory = Reflect.get(globalThis, 'indexedDB') as unknown as { open(name: string, version: number): Request<Database> } | undefined;
  return new Promise((resolve, reject) => {
    if (!factory) throw new Error('There is no IndexedDB here. In Node, use fileStore from file-store.ts.');
    const request = factory.open(name, 1);
    request.addEventListener('upgradeneeded', () => request.result.createObjectStore(table));
    request.addEventListener('success', () => resolve(request.result));
    request.addEventListener('error', () => reject(request.error));
  });
}
