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

  constructor(list, notify) {
    Object.assign(this, { list, notify });
    this.loaded = recallFiles()
      .catch(() => [])
      .then((files) => {
        for (const { name, data } of files) this.contents.set(name, data);
        this.#draw();
      });
  }

  #draw() {
    const remove = (name) => {
      this.contents.delete(name);
      forgetFile(name).catch(() => {});
      this.#draw();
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

  /** It gives the name to load the file by, or null. Another file of the same name is not replaced. */
  async add(file) {
    await this.loaded;
    if (file.size > LARGEST) {
      this.notify(`${file.name} is over ${LARGEST / 1e6} MB. For a file so large, install modlang.`);
      return null;
    }
    const [data, plain] = [await inBase64(file), file.name.replace(/["\\/\p{C}]/gu, "_")];
    let name = plain;
    for (let k = 2; this.contents.has(name) && this.contents.get(name) !== data; k++)
      name = plain.replace(/\.|$/, `-${k}$&`);
    this.contents.set(name, data);
    this.#draw();
    await keepFile({ name, data }).catch(() =>
      this.notify(`This browser could not store ${name}, so a reload will lose it.`),
    );
    return name;
  }
}
