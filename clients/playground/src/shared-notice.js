// What the page says above a script that came from a link or a file.
import { element, smallButton } from "./dom.js";
import { fragmentFor, literalReading } from "./links.js";

const link = (href, text) => element("a", { href }, text);

/** `draft` is the fragment of edits that have just been set aside, if any. */
export function sharedNotice({ isEdited, draft, showOriginal }) {
  const parts = [];
  const literal = literalReading(location.hash);
  if (literal !== null) {
    const warning =
      "This may not be what the link's writer meant: in a link, + stands for a space, and & ends the script. ";
    parts.push(element("strong", {}, warning), link(fragmentFor(literal), "Open it with its signs"), ". ");
  }
  if (isEdited) {
    const button = smallButton("Show the original", "Show the original", showOriginal);
    parts.push("These are your edits of a script from a link or a file. ", button, " ");
  } else {
    parts.push("This script came from a link or a file. Your edits of it will be in the menu of pages. ");
  }
  if (draft) parts.push(link(draft, "Your earlier edits"), " of it are kept. ");
  return [...parts, link("#", "Your own"), " script is kept."];
}
