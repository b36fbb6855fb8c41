// Links and stored work of format version 1 open whole. They are spelt out here, and not made by today's page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, playground, serve } from "./site.js";

const stored = JSON.parse(readFileSync(join(playground, "../../tests/released/0.2/playground.json"), "utf8"));
const [site, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage();
page.setDefaultTimeout(90_000);
const code = async () => (await page.locator(".cm-line").allTextContents()).join("\n");

async function open(fragment) {
  await page.goto("about:blank");
  await page.goto(site.address + fragment);
  await page.locator(".cm-line").first().waitFor();
}

await page.goto(`${site.address}style.css`);
await page.evaluate(async ({ localStorage: texts, files }) => {
  for (const [key, text] of Object.entries(texts)) localStorage.setItem(key, text);
  const opening = indexedDB.open("modlang", 1);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore("files", { keyPath: "name" });
    for (const file of files) store.put(file);
  };
  await new Promise((resolve) => (opening.onsuccess = resolve));
  opening.result.close();
}, stored);

after(async () => {
  await browser.close();
  site.close();
});

test("the stored script opens, and loads the stored file", async () => {
  await open("");
  assert.equal(await code(), stored.localStorage["modlang:1:script"]);
  await page.locator(".result", { hasText: "ℤ/2⊕ℤ/4" }).waitFor();
});

for (const [link, text] of Object.entries(stored.links)) {
  test(`the link ${link} opens`, async () => {
    await open(link);
    assert.equal(await code(), text);
  });
}

test("an edited block of the course opens", async () => {
  await open("#course=01-presentations");
  assert.match(await code(), /# my own note/);
});
