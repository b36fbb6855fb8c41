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
    return await answer(action(database.transaction("files", mode).objectStore("files")));
  } finally {
    database.close();
  }
}

/** Each file is its name, and its bytes in base 64. */
export const recallFiles = () => withFiles("readonly", (store) => store.getAll());
export const keepFile = (file) => withFiles("readwrite", (store) => store.put(file));
export const forgetFile = (name) => withFiles("readwrite", (store) => store.delete(name));
