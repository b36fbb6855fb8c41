// A link holds a script as a web form would, where + is a space. One that was written by hand may mean otherwise.

export const fragmentFor = (code) => `#${new URLSearchParams({ code })}`;

/** The script with each + and & as it stands, if the link looks as if that was meant; otherwise null. */
export function literalReading(fragment) {
  if (!fragment.startsWith("#code=")) return null;
  const written = fragment.slice("#code=".length);
  const code = new URLSearchParams(fragment.slice(1)).get("code");
  const hasOwnSpaces = /%20| /.test(written);
  // No program leaves a / or a bracket bare. And between two numbers alone, a space is never meant.
  const isByHand = !fragment.startsWith(fragmentFor(code)) || /^[\d+]*\d\+\d[\d+]*$/.test(written);
  const meansPlus = hasOwnSpaces || (isByHand && !/%2B/i.test(written));
  // A mail program may add a field such as &utm_source=news.
  const kept = written.replace(/(&\w+=[\w.-]*)+$/, "").replaceAll("&", "%26");
  const literal = new URLSearchParams(`code=${meansPlus ? kept.replaceAll("+", "%2B") : kept}`).get("code");
  return literal === code ? null : literal;
}
