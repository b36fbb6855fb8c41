// The page, driven in Chromium.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch, playground, serve } from "./site.js";

const [site, browser] = await Promise.all([serve(), launch()]);
const ENDLESS = "factor((2^521 - 1) * (2^607 - 1))";
const faults = [];

async function visit(fragment = "", options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  context.setDefaultTimeout(90_000);
  context.on("request", (request) => {
    if (!request.url().startsWith(site.address) && !request.url().startsWith("data:")) faults.push(request.url());
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
  await options.before?.(context);
  await page.goto(site.address + fragment);
  return page;
}

const status = (page, text) => page.locator("#status", { hasText: text }).waitFor();
const results = (page) => page.locator(".result .body").allTextContents();
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const code = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n").trimEnd();

async function write(page, text, editor = page.locator(".cm-content")) {
  await editor.focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function run(page, text, ending = "Done") {
  await write(page, text);
  await page.keyboard.press("ControlOrMeta+Enter");
  await status(page, ending);
}

const page = await visit();
const choose = (name, text) =>
  page.locator("#chooser").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

after(async () => {
  await browser.close();
  site.close();
});

test("the site is under 20 MB, compressed", () => {
  const files = readdirSync(join(playground, "dist"), { recursive: true, withFileTypes: true }).filter((each) =>
    each.isFile(),
  );
  const size = files.reduce(
    (total, each) => total + gzipSync(readFileSync(join(each.parentPath, each.name))).length,
    0,
  );
  assert.ok(size > 1e6 && size < 20e6, `${size} bytes`);
});

test("results stand under their lines, and copy as text and as LaTeX", async () => {
  await run(page, "Z/4 ++ Z/6\n[[1, 2], [3, 4]]\n# the end");
  const order = await page.locator(".cm-content > *").evaluateAll((all) => all.map((each) => each.matches(".cm-line")));
  assert.deepEqual(order, [true, false, true, false, true]);
  assert.equal(await page.locator(".result mtable").count(), 1);
  await page.getByLabel("Copy as text").first().click();
  assert.equal(await clipboard(page), "Z/2 ⊕ Z/12");
  await page.getByLabel("Copy as LaTeX").first().click();
  assert.match(await clipboard(page), /\\mathbb\{Z\}\/2 \\oplus/);
});

test("errors and warnings are underlined in place, also after a letter of two code units", async () => {
  await run(page, "𝑥 = 1; 2Z/3\n𝑥 + nothing", "Error");
  assert.deepEqual((await page.locator(".underlined.warning").allTextContents()).join(""), "2Z/3");
  assert.deepEqual(await page.locator(".underlined.error").allTextContents(), ["nothing"]);
  assert.match(await page.locator(".outcome .error").textContent(), /nothing is not defined.*hint/);
});

test("the buttons and completion write symbols and names", async () => {
  await write(page, "Z/2");
  await page.getByLabel("Insert direct sum").click();
  for (const [typed, offered] of [
    ["Z/3 \\con", "\\cong"],
    [" coke", "coker"],
  ]) {
    await page.keyboard.type(typed);
    await page.locator(".cm-completionLabel", { hasText: offered }).waitFor();
    await page.waitForTimeout(150);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type("([[6]])");
  assert.equal(await code(page), "Z/2 ⊕ Z/3 ≅ coker([[6]])");
  assert.equal(await page.locator(".tok-labelName").textContent(), "coker");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".cm-content:focus").count(), 0);
});

test("Enter after a whole name starts a new line, though a longer name exists", async () => {
  await write(page, "1");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("top = 1; topmost = 2; top");
  await page.waitForTimeout(400);
  await page.keyboard.type("\n3");
  assert.equal(await code(page), "top = 1; topmost = 2; top\n3");
});

test("Stop ends FLINT, and the next run works", async () => {
  await write(page, `6 * 7\n${ENDLESS}`);
  await page.locator("#run").click();
  await page.locator(".result", { hasText: "42" }).waitFor();
  await page.locator("#stop").click();
  await status(page, "Stopped");
  await run(page, "det([[1, 2], [3, 5]])");
  assert.deepEqual(await results(page), ["−1"]);
});

test("Run pressed twice keeps its worker", async () => {
  const before = page.workers();
  await write(page, "sum([k for k in 1..20000])");
  await page.locator("#run").evaluate((button) => {
    button.click();
    setTimeout(() => button.click());
  });
  await page.locator(".result", { hasText: "200010000" }).waitFor();
  await status(page, "Done");
  assert.ok(before.every((worker) => page.workers().includes(worker)));
});

test("recursion through a comprehension reaches the stated limit", async () => {
  await run(page, "fn f(n) = if n == 0 then 0 else 1 + sum([f(k) for k in [n - 1]])\nf(4000)\nf(-1)", "Error");
  assert.deepEqual(await results(page), ["4000"]);
  assert.match(await page.locator(".outcome .error").textContent(), /the limit is 5,000/);
});

test("a crash of the worker is shown at its line, and loses nothing", async () => {
  // Python compares nested lists on the browser's own stack, and its overflow ends Python.
  const script = "6 + 6\nfn wrap(L, k) = [L]\nL = fold(wrap, [1], 1..4000)\nlen(sort([L, L]))";
  await run(page, script, "Crashed");
  assert.equal(await code(page), script);
  assert.deepEqual(await results(page), ["12"]);
  assert.equal((await page.locator(".underlined.error").allTextContents()).join(""), "len(sort([L, L]))");
  assert.match(await page.locator(".outcome .error").textContent(), /too deeply/);
  await run(page, "7 + 7");
  assert.deepEqual(await results(page), ["14"]);
});

test("a dropped file and a pasted table load, and work survives a reload", async () => {
  await write(page, "# mine");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["2,4\n6,8\n"], "my relations.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await page.locator(".result", { hasText: "ℤ/2⊕ℤ/4" }).waitFor();
  await page.evaluate(() => navigator.clipboard.writeText("3\t0\n0\t5\n"));
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+v");
  await page.locator(".result", { hasText: "ℤ/15" }).waitFor();
  const before = await code(page);
  await page.reload();
  await status(page, "Done");
  assert.equal(await code(page), before);
  assert.deepEqual(await results(page), ["ℤ/2⊕ℤ/4", "ℤ/15"]);
});

test("a table pasted after an equals sign, and a file that the script asks for, add no lines", async () => {
  await write(page, "T = ");
  await page.evaluate(() => navigator.clipboard.writeText("7 0\n0 2"));
  await page.keyboard.press("ControlOrMeta+v");
  await page.locator(".cm-line", { hasText: "load" }).waitFor();
  assert.equal(await code(page), 'T = load("pasted-2.txt")');
  await run(page, 'use "mine.mod"; double(21)', "Error");
  await choose("mine.mod", "fn double(n) = 2n");
  await status(page, "Done");
  assert.deepEqual([await code(page), await results(page)], ['use "mine.mod"; double(21)', ["42"]]);
});

test("a script file opens on its own, and a second tab follows the first", async () => {
  await choose("homework.mod", "Z/2 ++ Z/7\r\n");
  await page.locator(".result", { hasText: "ℤ/14" }).waitFor();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await write(other, "# from the other tab");
  await page.locator(".cm-line", { hasText: "other tab" }).waitFor();
  await other.close();
  await page.getByRole("link", { name: "Your own" }).click();
  await page.locator(".cm-line", { hasText: "mine.mod" }).waitFor();
});

test("a script in UTF-16 is not garbled", async () => {
  await write(page, "# mine");
  await choose("notepad.mod", Buffer.from("\ufeffZ/3 ⊕ Z/7", "utf16le"));
  await page.locator(".result", { hasText: "ℤ/21" }).waitFor();
  await page.locator("#home").click();
  await page.locator(".cm-line", { hasText: "# mine" }).waitFor();
});

test("a shared script comes whole, stays text, and leaves the reader's own alone", async () => {
  const markup = "<img src=x onerror=alert(1)></div><script>alert(2)</script>";
  const hostile = `print "${markup} 100% & a+b"\nhomology(simplicial([["${markup}"]]))\ncycles(_, 0)\nfail("${markup}")`;
  await write(page, hostile);
  await page.locator("#share").click();
  await page.locator("#notice input").waitFor();
  const link = await clipboard(page);
  await write(page, "# my own");
  await page.goto(link);
  await status(page, "Error");
  assert.equal(await code(page), hostile);
  assert.equal(await page.locator("#content img, #content script").count(), 0);
  assert.equal((await results(page))[0], `${markup} 100% & a+b`);
  await page.getByRole("link", { name: "Your own" }).click();
  await page.locator(".cm-line", { hasText: "# my own" }).waitFor();
});

test("a block of the course is edited, run with those before it, and reset", async () => {
  await page.locator("#pages").selectOption("11-lattices");
  const second = page.locator(".block").nth(1);
  await write(page, "index(B, 2 * Z^3)", second.locator(".cm-content"));
  await second.getByLabel("Run block 2").click();
  await second.locator(".result", { hasText: "16" }).waitFor();
  await second.getByLabel("Reset block 2").click();
  await second.locator(".result", { hasText: "true" }).waitFor();
});

test("on a phone, the course shows its results and pictures with no engine, and fits", async () => {
  const before = (context) => context.route("**/worker.js", (route) => route.abort());
  const phone = await visit("#course=04-subgroups", {
    viewport: { width: 360, height: 700 },
    colorScheme: "dark",
    before,
  });
  await phone.locator(".result svg").first().waitFor({ state: "attached" });
  await status(phone, "Not loaded");
  assert.ok(await phone.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.ok(await phone.evaluate(() => document.fonts.load('1em "Modlang Math"').then((fonts) => fonts.length)));
});

test("on a phone, a number is never cut short, and a long sum wraps", async () => {
  await page.locator("#pages").selectOption("");
  await page.locator(".block.script").waitFor();
  await page.setViewportSize({ width: 360, height: 700 });
  await run(page, "primary(Z/4 ++ Z/6 ++ Z/45 ++ Z/70 ++ Z/11)\n2^200\n[[1000 * j for j in 1..9]]");
  const digits = await page
    .locator(".result mn")
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().width / each.textContent.length));
  assert.ok(digits.length > 15 && Math.min(...digits) > 6, `${digits}`);
  const overflows = await page
    .locator(".result .body")
    .evaluateAll((all) => all.map((each) => each.scrollWidth > each.clientWidth));
  assert.deepEqual(overflows, [false, true, true]);
});

test("a saved file can be downloaded, and loaded again", async () => {
  await run(page, 'save([[2, 0], [0, 3]], "B.csv")\ncoker(load("B.csv"))\nload("C.csv")', "Error");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("B.csv", { exact: true }).click(),
  ]);
  assert.match(readFileSync(await download.path(), "utf8"), /^2,0\r?\n0,3/);
  assert.deepEqual(await results(page), ["ℤ/6"]);
  assert.match(await page.locator(".outcome .error").textContent(), /no file C.csv/);
});

test("nothing came from another host, and no script failed", () => assert.deepEqual(faults, []));
