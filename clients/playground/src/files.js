// The user's matrix files, which scripts read with load.
import { element, smallButton } from "./dom.js";
import { forgetFile, keepFile, recallFiles } from "./storage.js";

const LARGEST = 50e6;

function inBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.includes(",") ? reader.result.split(",").at(-1) : "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export class Files {
  contents = new Map();
  // These live in this tab alone, since the browser would not store them.
  #unstored = new Map();
  #otherTabs = new BroadcastChannel("modlang files");

  constructor(list, notify) {
    Object.assign(this, { list, notify });
    this.#otherTabs.onmessage = () => this.#reload();
    this.#reload();
  }

  #reload() {
    this.loaded = (async (earlier) => {
      await earlier;
      const stored = await recallFiles().catch(() => []);
      this.contents = new Map([...stored.map(({ name, data }) => [name, data]), ...this.#unstored]);
      this.#draw();
    })(this.loaded);
  }

  #changed() {
    this.#otherTabs.postMessage(null);
    this.#reload();
    return this.loaded;
  }

  #draw() {
    const remove = async (name) => {
      if (!this.#unstored.delete(name)) await forgetFile(name).catch(() => {});
      this.#changed();
    };
    const item = (name) =>
      element(
        "li",
        {},
        `${name} `,
        smallButton("×", `Remove ${name}`, () => remove(name)),
      );
    this.list.replaceChildren(...[...this.contents.keys()].map(item));
  }

  /** Whether the name was free, or held the same bytes. */
  async #claim(name, data) {
    if (this.contents.has(name)) return this.contents.get(name) === data;
    try {
      return await keepFile({ name, data });
    } catch {
      this.#unstored.set(name, data);
      this.notify(`This browser could not store ${name}, so a reload will lose it.`);
      return true;
    }
  }

  /** It gives the name to load the file by, or null. Another file of the same name is not replaced. */
  async add(file) {
    await this.loaded;
    if (file.size > LARGEST) {
      this.notify(`${file.name} is over ${LARGEST / 1e6} MB. For a file so large, install modlang.`);
      return null;
    }
    const [data, plain] = [await inBase64(file), file.name.replace(/["\\/\p{C}]/gu, "_")];
    let name = plain;
    for (let k = 2; !(await this.#claim(name, data)); k++) name = plain.replace(/\.|$/, `-${k}$&`);
    await this.#changed();
    return name;
  }
}
