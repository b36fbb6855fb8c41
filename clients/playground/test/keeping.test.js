// No work is lost between tabs, files and links. These need no engine, so none is loaded.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, serve } from "./site.js";

const [site, browser] = await Promise.all([serve(), launch()]);
after(async () => {
  await browser.close();
  site.close();
});

async function newBrowser() {
  const context = await browser.newContext();
  context.setDefaultTimeout(30_000);
  // A worker that never answers.
  await context.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  return context;
}

async function tab(context, fragment = "") {
  const page = await context.newPage();
  await page.goto(site.address + fragment);
  await page.locator(".cm-line").first().waitFor();
  return page;
}

const shows = (page, text) =>
  page.waitForFunction(
    (text) => [...document.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n") === text,
    text,
  );
const choose = (page, name, text) =>
  page.locator("#chooser").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function write(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

const storedFiles = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("modlang", 1));
    const files = await answer(database.transaction("files").objectStore("files").getAll());
    return Object.fromEntries(files.map(({ name, data }) => [name, atob(data)]));
  });

for (const areInTouch of [true, false]) {
  test(`two tabs that add a file of one name keep both, ${areInTouch ? "" : "though not "}in touch`, async () => {
    const context = await newBrowser();
    if (!areInTouch) await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const [first, second] = [await tab(context, "#code=%23+one"), await tab(context, "#code=%23+two")];
    await choose(first, "A.csv", "2");
    await first.locator(".cm-line", { hasText: 'load("A.csv")' }).waitFor();
    await choose(second, "A.csv", "3");
    await second.locator(".cm-line", { hasText: 'load("A-2.csv")' }).waitFor();
    assert.deepEqual(await storedFiles(first), { "A.csv": "2", "A-2.csv": "3" });
    if (areInTouch) await first.getByLabel("Remove A-2.csv").waitFor();
  });
}

test("a script file that is opened again shows its content, and the edits are kept", async () => {
  const page = await tab(await newBrowser());
  for (const edit of ["Z/3 # first try", "Z/5 # second try"]) {
    await choose(page, "homework.mod", "Z/2 # given");
    await shows(page, "Z/2 # given");
    await write(page, edit);
  }
  await choose(page, "homework.mod", "Z/2 # given");
  await shows(page, "Z/2 # given");
  await page.getByRole("link", { name: "Your earlier edits" }).click();
  await shows(page, "Z/5 # second try");
  await page.locator("#pages").selectOption({ label: "Z/3 # first try" });
  await shows(page, "Z/3 # first try");
});

test("edits of a shared link are found again without the link, and so is the original", async () => {
  const context = await newBrowser();
  const first = await tab(context, "#code=Z%2F8");
  await write(first, "Z/8 ++ Z/3");
  await first.close();
  const page = await tab(context);
  await page.locator("#pages").selectOption({ label: "Z/8 ++ Z/3" });
  await shows(page, "Z/8 ++ Z/3");
  await page.getByLabel("Show the original").click();
  await shows(page, "Z/8");
  await page.locator("#pages").selectOption({ label: "Z/8 ++ Z/3" });
  await shows(page, "Z/8 ++ Z/3");
});

test("a link that lost its plus signs keeps its meaning, says so, and offers them", async () => {
  const page = await tab(await newBrowser(), "#code=Z/4 ++ Z/6");
  await shows(page, "Z/4    Z/6");
  await page.getByRole("link", { name: "Open it with its signs" }).click();
  await shows(page, "Z/4 ++ Z/6");
  assert.doesNotMatch(await page.locator("#notice").textContent(), /signs/);
});
