// Times the built playground from a cold browser, beside bare Pyodide: node clients/playground/measure.js
import { join } from "node:path";
import { launch, playground, serve } from "./test/site.js";

const RUNS = 5;
const EXERCISES = [
  "<a, b, c | 4a + 6b = 2c, 8a + 2b, 6c>",
  "explain(coker([[4, 6, 2], [8, 2, 0], [2, 6, 9]]))",
  "jordan([[3, 1, -1], [0, 2, 0], [1, 1, 1]])",
  "Hom(Z/4 ++ Z, Z/6)",
  "{x, y | 3x + 5y = 37, x, y >= 0}",
];
const [site, bare] = await Promise.all([serve(), serve(join(playground, "node_modules/pyodide"))]);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function cold(work) {
  const browser = await launch();
  const result = await work(await browser.newPage());
  await browser.close();
  return result;
}

async function bareStart(page) {
  const source = `import { loadPyodide } from "./pyodide.mjs"; postMessage((await loadPyodide()).runPython("1 + 1"));`;
  await page.context().route("**/bare.js", (route) => route.fulfill({ contentType: "text/javascript", body: source }));
  await page.context().route("**/bare.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(`${bare.address}bare.html`);
  return page.evaluate(
    () =>
      new Promise(
        (resolve) => (new Worker("bare.js", { type: "module" }).onmessage = () => resolve(performance.now())),
      ),
  );
}

/** Milliseconds since the visit began, when this first appears. */
async function appears(page, selector) {
  return (
    await page.waitForFunction((wanted) => document.querySelector(wanted) && performance.now(), selector, {
      timeout: 60_000,
    })
  ).jsonValue();
}

/** In the page: from the click to the frame that shows the answer. */
function timeRun() {
  const [start, status] = [performance.now(), document.getElementById("status")];
  return new Promise((resolve, reject) => {
    new MutationObserver(() => {
      if (status.textContent === "Done") requestAnimationFrame(() => resolve(performance.now() - start));
      if (status.textContent === "Error") reject(new Error("the exercise failed"));
    }).observe(status, { childList: true });
    document.getElementById("run").click();
  });
}

async function visit(page) {
  await page.goto(`${site.address}#${new URLSearchParams({ code: "<a, b | 2a = 4b, 6b = 0>" })}`, {
    waitUntil: "commit",
  });
  const [usable, first, later] = [await appears(page, ".cm-content"), await appears(page, ".result"), []];
  await page.locator("#status", { hasText: "Done" }).waitFor();
  for (const exercise of EXERCISES) {
    await page.locator(".cm-content").focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(exercise);
    later.push(await page.evaluate(timeRun));
  }
  return { usable, first, slowest: Math.max(...later) };
}

const [starts, visits] = [[], []];
for (let k = 0; k < RUNS; k++) {
  starts.push(await cold(bareStart));
  visits.push(await cold(visit));
}
const of = (key) => median(visits.map((each) => each[key]));
console.table({
  "usable page": Math.round(of("usable")),
  "first answer": Math.round(of("first")),
  "bare Pyodide": Math.round(median(starts)),
  "slowest later answer": Math.round(of("slowest")),
});
site.close();
bare.close();
