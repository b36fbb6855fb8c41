// Runs requests one after another. Any failure here may have damaged Python, so the page then replaces this worker.
import files from "../build/engine.json";
import { boot } from "./boot.js";

async function read(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave the status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

function fail(error) {
  postMessage({ kind: "failed", message: String(error).slice(0, 300) });
}

boot(new URL("engine/", location.href).href, read, files).then((handle) => {
  onmessage = ({ data }) => {
    try {
      handle(data, (event) => postMessage(event));
      postMessage({ kind: "done" });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ kind: "ready" });
}, fail);
