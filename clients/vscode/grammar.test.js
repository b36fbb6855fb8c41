// The grammar, read by the tokeniser that VS Code uses.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const { scopeName, path } = require("./package.json").contributes.grammars[0];
const onigLib = oniguruma
  .loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
  .then(() => oniguruma);
const grammar = new textmate.Registry({ onigLib, loadGrammar: async () => require(path) }).loadGrammar(scopeName);

/** The pieces of a line whose scope starts with `kind`. */
async function pieces(line, kind) {
  const { tokens } = (await grammar).tokenizeLine(line, textmate.INITIAL);
  return tokens
    .filter(({ scopes }) => scopes.at(-1).startsWith(kind))
    .map((each) => line.slice(each.startIndex, each.endIndex));
}

test("each keyword of the language is one, and no name that holds one is", async () => {
  const rules = readFileSync(join(__dirname, "../../grammar/modlang.lark"), "utf8");
  const keywords = [...rules.matchAll(/^_?[A-Z]+: "([a-z]+)"$/gm)].map((found) => found[1]);
  assert.ok(keywords.length > 10);
  assert.deepEqual(await pieces(keywords.join(" "), "keyword.control"), keywords);
  assert.deepEqual(await pieces("index + ring2 + in' + λin + order", "keyword.control"), []);
});

test("a presentation is read as on paper", async () => {
  const line = "M = <a, b | 2a = 4b> ⊕ Z/6 ⊕ coker(S.Q) ⊕ Z² # Z";
  assert.deepEqual(await pieces(line, "constant.numeric"), ["2", "4", "6", "²"]);
  assert.deepEqual(await pieces(line, "support.type"), ["Z", "Z"]);
  assert.deepEqual(await pieces(line, "entity.name.function"), ["coker"]);
  assert.deepEqual(await pieces(line, "comment"), ["# Z"]);
});

test("a string hides what is in it, and a range is no decimal", async () => {
  assert.deepEqual(await pieces('print "a \\" # b", 1', "string"), ['"a \\" # b"']);
  assert.deepEqual(await pieces("1..20, 2.5", "constant.numeric"), ["1", "20", "2.5"]);
});
