// The second half of the playground's build, after gather.py: the engine's files, and the page's own.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const here = import.meta.dirname;
const at = (...parts) => join(here, ...parts);
const pages = at("../../interpreter/frontends/pages");

mkdirSync(at("dist/engine"), { recursive: true });
const flint = readdirSync(at("build/wheels")).find((name) => name.startsWith("python_flint"));
copyFileSync(at("build/wheels", flint), at("dist/engine", flint));
copyFileSync(at("node_modules/pyodide/pyodide.asm.wasm"), at("dist/engine/pyodide.asm.wasm"));

// No package is fetched by name, so the list of Pyodide's own can go.
const { info } = JSON.parse(readFileSync(at("node_modules/pyodide/pyodide-lock.json"), "utf8"));
writeFileSync(at("build/engine.json"), JSON.stringify({ flint, lock: { info, packages: {} } }));

const python = await loadPyodide();
for (const folder of ["build", "dist"]) python.mountNodeFS(`/${folder}`, at(folder));
await python.loadPackage(at("dist/engine", flint), { messageCallback() {} });
python.runPython(readFileSync(at("compile.py"), "utf8"));

await build({
  entryPoints: ["src/main.js", "src/worker.js", "src/style.css"].map((name) => at(name)),
  outdir: at("dist"),
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome112", "firefox114", "safari16.4"],
  external: ["node:*", "ws", "*.woff2"],
  logLevel: "error",
});
copyFileSync(at("src/index.html"), at("dist/index.html"));
copyFileSync(join(pages, "maths.woff2"), at("dist/maths.woff2"));

const bundled = [
  ...readdirSync(at("node_modules/@codemirror")).map((name) => `@codemirror/${name}`),
  ...readdirSync(at("node_modules/@lezer")).map((name) => `@lezer/${name}`),
  ...["@marijn/find-cluster-break", "crelt", "style-mod", "w3c-keyname"],
];
const licences = [
  readFileSync(at("src/licences.txt"), "utf8"),
  readFileSync(join(pages, "maths-licence.txt"), "utf8"),
  ...bundled.map((name) => `${name}\n\n${readFileSync(at("node_modules", name, "LICENSE"), "utf8")}`),
];
writeFileSync(at("dist/licences.txt"), licences.join("\n\n---\n\n"));
