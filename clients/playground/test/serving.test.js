// The page on servers that are set up badly.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, serve, TYPES } from "./site.js";

const [site, browser] = await Promise.all([serve(undefined, { ...TYPES, ".wasm": undefined }), launch()]);
after(async () => {
  await browser.close();
  site.close();
});

test("it runs where .wasm is sent as plain bytes", async () => {
  const page = await browser.newPage();
  await page.goto(`${site.address}#code=6*7`);
  await page.locator(".result", { hasText: "42" }).waitFor({ timeout: 90_000 });
  await page.close();
});

test("it says so where .wasm is refused", async () => {
  const page = await browser.newPage();
  await page.context().route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto(site.address);
  await page.locator("#status", { hasText: "Not loaded" }).waitFor({ timeout: 90_000 });
  assert.match(await page.locator("#notice").textContent(), /\.wasm gave the status 404/);
});
