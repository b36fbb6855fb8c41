// Runs requests one after another. Any failure here may have damaged Python, so the page then replaces this worker.
import files from "../build/engine.json";
import { boot } from "./boot.js";

function checked(response) {
  if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}`);
  return response;
}

async function read(address) {
  return new Uint8Array(await checked(await fetch(address)).arrayBuffer());
}

function fail(error) {
  postMessage({ kind: "failed", message: String(error).slice(0, 300) });
}

// Streaming needs the type application/wasm, which not every server sends. And when it fails, Pyodide waits for ever.
const { instantiateStreaming } = WebAssembly;
WebAssembly.instantiateStreaming = async (pending, imports) => {
  try {
    const response = checked(await pending);
    if (response.headers.get("content-type") === "application/wasm")
      return await instantiateStreaming(response, imports);
    return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
  } catch (error) {
    fail(error);
    throw error;
  }
};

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
