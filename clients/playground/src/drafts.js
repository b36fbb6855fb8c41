// Edits of a script that came from a link or a file. They stay under its text until they are set aside as a draft.
import { fragmentFor } from "./links.js";
import { keep, keptKeys, recall } from "./storage.js";

const LONGEST_TITLE = 40;

export const keyOfEdits = (code) => `code=${code}`;

/** Makes the edits of this script a draft of their own, and gives its fragment; or null if there are none. */
export function setAside(code) {
  const edits = recall(keyOfEdits(code));
  if (edits === null) return null;
  let number = Date.now();
  while (recall(`draft=${number}`) !== null) number++;
  // They are forgotten first to make room, since that key holds the whole script.
  keep(keyOfEdits(code), null);
  if (keep(`draft=${number}`, edits)) return `#draft=${number}`;
  keep(keyOfEdits(code), edits);
  return null;
}

function titleOf(text) {
  const title = text.trim().replace(/\s+/g, " ");
  return title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
}

/** Each has a title, and the fragment that opens it. */
export function drafts() {
  return keptKeys()
    .filter((key) => /^(code|draft)=/.test(key) && recall(key)?.trim())
    .sort()
    .map((key) => ({
      title: titleOf(recall(key)),
      fragment: key.startsWith("code=") ? fragmentFor(key.slice("code=".length)) : `#${key}`,
    }));
}
