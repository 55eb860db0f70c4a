// The browser's database, for what is too large for localStorage: drafts of lessons, and handouts that came as files.

const VERSION = 1;
const STORES = ["drafts", "draft-files", "handouts"] as const;
type Store = (typeof STORES)[number];

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

let opened: Promise<IDBDatabase> | undefined;

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open("redgreen", VERSION);
  request.onupgradeneeded = (): void =>
    STORES.forEach((store) => request.result.createObjectStore(store));
  const database = await resultOf(request);
  // A tab with a newer Redgreen waits for this. What is written here afterwards fails, and says so.
  database.onversionchange = (): void => database.close();
  return database;
}

/** Runs `work` in one transaction, and waits until that is stored. */
export async function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: (name: Store) => IDBObjectStore) => Result,
): Promise<Awaited<Result>> {
  const transaction = (await (opened ??= open())).transaction([...STORES], mode);
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = (): void =>
      reject(transaction.error ?? new Error("the browser refused to store it"));
  });
  const result = work((name) => transaction.objectStore(name));
  // Left to commit by itself, it would be dropped if the tab closed now.
  transaction.commit();
  return (await Promise.all([result, ended]))[0];
}
