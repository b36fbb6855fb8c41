import assert from "node:assert/strict";
import { test } from "node:test";
import { isTable } from "../src/intake.js";

test("rows of numbers are a table, even where they could be read as differences", () => {
  const tables = ["2 -4\n6 -8", "2\t-4\r\n\r\n6\t-8\r\n", "3\t-4", "1/2;3\r4;5", "\ta\tb\nr\t1\t2"];
  assert.deepEqual(
    tables.filter((text) => !isTable(text)),
    [],
  );
});

test("code is no table", () => {
  const code = [
    "",
    "\n",
    "3 -4",
    "2 - 4\n6 - 8",
    "1..3, 4\n5..6, 7",
    "[[1,\t2],\n[3,\t4]]",
    "n =\t1\nm =\t2",
    "\tM\n\t2",
    "\tM\n\tN",
    "1\n2",
  ];
  assert.deepEqual(code.filter(isTable), []);
});
