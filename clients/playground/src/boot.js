// Starts modlang in Pyodide. The worker and the tests in Node both come through here.
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

const START = `
import importlib, pathlib, shutil, sys

cache = pathlib.Path.home() / ".cache" / "modlang"
cache.parent.mkdir(exist_ok=True)
shutil.move("/packages/cache", cache)
cache.chmod(0o700)
sys.path += ["/packages", "/workbooks.zip"]
importlib.invalidate_caches()

from modlang.frontends.browser import handle

# The first run imports what typesetting needs.
handle('{"blocks": [{"code": "Z/2", "marks": []}], "files": {}}', lambda event: None)
handle
`;

/** `folder` is the address of the engine's files, and `read` gives the bytes at an address. */
export async function boot(folder, read, { flint, lock }) {
  const archives = Promise.all(["packages.zip", "workbooks.zip"].map((name) => read(folder + name)));
  const [python, [packages, workbooks]] = await Promise.all([
    loadPyodide({ indexURL: folder, lockFileContents: lock, createPyodideModule, packages: [folder + flint] }),
    archives,
  ]);
  python.unpackArchive(packages, "zip", { extractDir: "/packages" });
  python.FS.writeFile("/workbooks.zip", workbooks);
  const handle = python.runPython(START);
  return (request, send) => handle(JSON.stringify(request), (event) => send(JSON.parse(event)));
}
