import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentFor, literalReading } from "../src/links.js";

const asBrowsersHoldIt = (fragment) => new URL(fragment, "http://localhost/").hash;

test("a link that was written by hand is offered with its signs", () => {
  for (const code of ["Z/4 ++ Z/6", "Z/4++Z/6", "<a,b|2a+4b>", "x + y", "1+2", 'print "this & that"'])
    assert.equal(literalReading(asBrowsersHoldIt(`#code=${code}`)), code);
});

test("a link that a program wrote has one reading", () => {
  for (const code of ["Z/4 ++ Z/6", "fn f(n) =\n  n + 1", "print 2", 'print "1 2 & 3 %20"', "Z/4 ⊕ Z/6", ""]) {
    for (const fragment of [fragmentFor(code), `#code=${encodeURIComponent(code)}`]) {
      assert.equal(literalReading(asBrowsersHoldIt(fragment)), null, fragment);
      assert.equal(literalReading(asBrowsersHoldIt(`${fragment}&utm_source=news`)), null, fragment);
    }
  }
  assert.equal(literalReading("#code=Z/4+%2B%2B+Z/6"), null);
});
