// Highlighting and completion. The words come from modlang itself, at build time.
import { autocompletion } from "@codemirror/autocomplete";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";
import facts from "../build/facts.json";

const NAME = /[\p{L}_][\p{L}\d_₀-₉]*'*/u;
const STYLES = new Map([
  ...facts.builtins.map((name) => [name, "labelName"]),
  ...[...facts.constants, "GF", "ℤ", "ℚ", "ℝ", "ℂ"].map((name) => [name, "typeName"]),
  ...[...facts.keywords, "check", "drop", "true", "false", "infinity"].map((name) => [name, "keyword"]),
]);

const highlighting = StreamLanguage.define({
  token(stream) {
    if (stream.match(/#.*/)) return "comment";
    if (stream.match(/"(\\.|[^"\\])*"?/)) return "string";
    if (stream.match(/\d+(\.\d+)?/)) return "number";
    const word = stream.match(NAME);
    if (word) return STYLES.get(word[0]) ?? null;
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "#" } },
});

function routine(label) {
  const [signature, ...rest] = facts.help[label].split("\n");
  return { label, detail: signature.slice(label.length), info: rest.join("\n") };
}

const SYMBOLS = Object.entries(facts.symbols).map(([name, symbol]) => ({
  label: `\\${name}`,
  detail: symbol,
  apply: symbol,
}));
const labelled = (labels) => labels.map((label) => ({ label }));

function complete(context, names) {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  if (/["#]/.test(before.replace(/"(\\.|[^"\\])*"/g, ""))) return null;
  const symbol = context.matchBefore(/\\[A-Za-z]*/);
  if (symbol) return { from: symbol.from, options: SYMBOLS };
  const word = before.match(/[\p{L}_][\p{L}\d_]*$/u)?.[0] ?? "";
  const [from, start] = [context.pos - word.length, before.slice(0, before.length - word.length)];
  const owner = start.match(/([\p{L}_][\p{L}\d_']*)\.$/u);
  if (owner) return { from, options: labelled(Object.hasOwn(names, owner[1]) ? names[owner[1]] : []) };
  if (/(^|;)\s*use +$/.test(start)) return { from, options: labelled(Object.keys(facts.libraries)) };
  // Most names in mathematics have one or two letters, and a list after each would only be in the way.
  if (word.length < 3 && !context.explicit) return null;
  const text = context.state.doc.toString();
  const used = Object.entries(facts.libraries).flatMap(([library, own]) =>
    text.includes(`use ${library}`) ? own : [],
  );
  const bound = [...text.matchAll(/(?:^|;)\s*(?:fn +)?([\p{L}_][\p{L}\d_]*) *(?:=(?!=)|:|\(.*\) *=)/gmu)].map(
    (found) => found[1],
  );
  const labels = new Set([
    ...Object.keys(names),
    ...bound,
    ...used,
    ...facts.builtins,
    ...facts.constants,
    ...facts.keywords,
  ]);
  const options = [...labels]
    .filter((label) => label.startsWith(word))
    .map((label) => (Object.hasOwn(facts.help, label) ? routine(label) : { label }));
  return { from, options };
}

/** Enter takes the first choice. After a name that is already whole, it must start a new line instead. */
function unlessWhole(context, found) {
  const typed = found && context.state.sliceDoc(found.from, context.pos);
  const isWhole = found?.options.some((option) => option.label === typed && !option.apply);
  return isWhole && !context.explicit ? null : found;
}

/** `names` gives the names of the last run, each with its fields. */
export function modlang(names) {
  return [
    highlighting,
    syntaxHighlighting(classHighlighter),
    autocompletion({ override: [(context) => unlessWhole(context, complete(context, names()))], icons: false }),
  ];
}
