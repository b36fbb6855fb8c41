// What survives a reload. Scripts are small and are written at each key, so they go in localStorage; files go in IndexedDB.

const PREFIX = "modlang:1:";

export function recall(key) {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** Whether it could be kept. Null forgets it. */
export function keep(key, text) {
  try {
    if (text === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

export function keptKeys() {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
  } catch {
    return [];
  }
}

const followers = new Map();
addEventListener("storage", ({ key, newValue }) => followers.get(key)?.(newValue));

/** `follow` gets what another tab keeps under this key. It replaces the key's earlier follower. */
export function followOtherTabs(key, follow) {
  followers.set(PREFIX + key, follow);
}

function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function withFiles(mode, action) {
  const opening = indexedDB.open("modlang", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files", { keyPath: "name" });
  const database = await answer(opening);
  try {
    // A full disk shows only when the transaction ends, after its request has succeeded.
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction("files", mode);
      const request = action(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

/** Each file is its name, and its bytes in base 64. */
export const recallFiles = () => withFiles("readonly", (store) => store.getAll());
export const forgetFile = (name) => withFiles("readwrite", (store) => store.delete(name));

/** Whether the name now holds these bytes. It does not if another file had it, which any tab may have stored. */
export async function keepFile(file) {
  try {
    await withFiles("readwrite", (store) => store.add(file));
    return true;
  } catch (error) {
    if (error?.name !== "ConstraintError") throw error;
    return (await withFiles("readonly", (store) => store.get(file.name)))?.data === file.data;
  }
}
