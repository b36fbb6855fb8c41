// The engine that the browser gets, run in Node, against the native one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { boot } from "../src/boot.js";
import { playground } from "./site.js";

const root = join(playground, "../..");
const json = (...parts) => JSON.parse(readFileSync(join(playground, ...parts), "utf8"));
const read = async (path) => new Uint8Array(readFileSync(path));
const handle = await boot(join(playground, "dist/engine/"), read, json("build/engine.json"));

function inBrowser(request) {
  const events = [];
  handle(request, (event) => events.push(event));
  return events;
}

const NATIVE = `
import json, sys
from modlang.frontends.browser import handle
for request in json.load(sys.stdin):
    events = []
    handle(json.dumps(request), events.append)
    print(f"[{','.join(events)}]")
`;

function compare(requests) {
  const options = { input: JSON.stringify(Object.values(requests)), encoding: "utf8", maxBuffer: 1e9 };
  const answers = execFileSync(join(root, ".venv/bin/python"), ["-c", NATIVE], options).trim().split("\n");
  Object.entries(requests).forEach(([name, request], k) => {
    test(name, () => assert.deepEqual(inBrowser(request), JSON.parse(answers[k])));
  });
}

const script = (code, files = {}) => ({ blocks: [{ code, marks: ["script"] }], files });

for (const name of readdirSync(join(playground, "dist/course"))) {
  test(`course page ${name}`, () => {
    const { blocks } = json("dist/course", name);
    assert.deepEqual(
      inBrowser({ blocks, files: {} }),
      blocks.flatMap((block) => block.events),
    );
  });
}

const cases = readdirSync(join(root, "tests/scripts/cases"), { recursive: true }).filter((name) =>
  name.endsWith(".mod"),
);
assert.ok(cases.length > 40);
compare(
  Object.fromEntries(
    cases.map((name) => [name, script(readFileSync(join(root, "tests/scripts/cases", name), "utf8"))]),
  ),
);

const manual = readFileSync(join(root, "docs/functions.md"), "utf8");
const examples = [...manual.matchAll(/^```mod fresh\n([^`]*)```/gm)].map(([, code]) => ({ code, marks: ["fresh"] }));
assert.ok(examples.length > 150);
compare({ "every example in the help": { blocks: examples, files: {} } });

const random = (size, bound) => `[random_integers(k, ${size}, -${bound}, ${bound}) for k in 1..${size}]`;
// Each of these takes another route in the browser, and must end in a result.
const routes = {
  "a dense 60×60": `A = ${random(60, 99)}; coker(A); hermite(A).H[60]; inverse(A)[1, 1] over Q; smith(A).D[59] over Z/12`,
  "transforms of 30×30": `A = ${random(30, 9)}; S = smith(A); S.P * A * S.Q == S.D`,
  "LLL on 16 long rows": `A = ${random(16, "10^9")}; abs(det(lll(A))) == abs(det(A))`,
  "a large sparse matrix": "use graphs; sandpile(grid_graph(12, 12))",
  "a large complex": "use topology; homology(lens_space(15, 2))",
  "primes beyond a word": `ring GF(2^61 - 1); rank(${random(5, 99)}); factor(x^2 + 3) over GF(2^31 + 11)[x]`,
  "hard factoring": "factor((2^61 - 1) * (2^89 - 1) * 1000003^3); is_prime(2^521 - 1)",
  "deep recursion":
    "fn f(n) = if n == 0 then 0 else 1 + f(n - 1); f(4000); fn g(n) = sum([g(n - 1) for k in 1..min(n, 1)]); g(200)",
};
for (const [name, code] of Object.entries(routes)) {
  test(`${name} has no fault`, () =>
    assert.deepEqual(
      inBrowser(script(code)).filter((event) => event.kind === "problem"),
      [],
    ));
}
compare(Object.fromEntries(Object.entries(routes).map(([name, code]) => [name, script(code)])));

const WORKBOOK = `
import base64, io, openpyxl
book, stream = openpyxl.Workbook(), io.BytesIO()
for row in [2, 4], [6, 8]:
    book.active.append(row)
book.save(stream)
print(base64.b64encode(stream.getvalue()).decode())
`;

test("a workbook loads", () => {
  const data = execFileSync(join(root, ".venv/bin/python"), ["-c", WORKBOOK], { encoding: "utf8" }).trim();
  const events = inBrowser(script('det(load("A.xlsx"))', { "A.xlsx": data }));
  assert.equal(events.find((event) => event.kind === "result").text, "-8");
});

test("endless recursion is an error and no crash", () => {
  for (const body of ["f(n + 1)", "fold(g, 0, [n])"]) {
    const events = inBrowser(script(`fn g(a, b) = f(b); fn f(n) = ${body}; f(1)`));
    assert.match(events.find((event) => event.kind === "problem").message, /too deeply/);
  }
});
