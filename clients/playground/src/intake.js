// What a paste, a drop or a chosen file does to the script.

// A browser takes an address of 2 MB, and one character can take nine.
const LONGEST_LINK = 200_000;

/** Whether pasted text is rows of numbers, as from a spreadsheet, and not code. It may have a line of headings. */
export function isTable(text) {
  const rows = text.split(/\r\n?|\n/).filter((row) => row.trim());
  if (!rows.length) return false;
  if (rows[0].startsWith("%%MatrixMarket")) return true;
  const isNumbers = (row) => /^[-−]?[\d./]+([ \t,;]+[-−]?[\d./]+)+$/.test(row.trim()) && !/\s\/\s|\.\./.test(row);
  const isLabelled = (row) => /^[^\t=()#]*(\t[-−]?[\d./]*)+$/.test(row);
  const hasHeadings = rows[0].trim().includes("\t") && !/[=()#]/.test(rows[0]);
  if (rows.length === 1) return isNumbers(rows[0]) && rows[0].trim().includes("\t");
  return rows.every(isNumbers) || (hasHeadings && rows.slice(1).every(isLabelled));
}

/** The lines that put a file to use, under a name that the script does not have yet. */
function linesFor(fileName, code) {
  if (fileName.endsWith(".mod")) return `use "${fileName}"\n`;
  let name = "A";
  for (let k = 2; new RegExp(`\\b${name}\\b`).test(code); k++) name = `A${k}`;
  return `${name} = load("${fileName}")\ncoker(${name})  # its columns are the relations\n`;
}

/** None, if what is pasted should go in as text. */
export function pastedFiles({ clipboardData }, block) {
  const text = clipboardData.getData("text/plain");
  if (/\[\s*$/.test(block.beforeCursor)) return [];
  if (isTable(text)) return [new File([text], "pasted.txt")];
  // A spreadsheet copies a picture of its cells beside their text.
  return [...clipboardData.files].filter((file) => !(text && file.type.startsWith("image/")));
}

export async function takeFiles(given, block, files, { run, open }) {
  const isWanted = (name) => block.code.includes(`"${name}"`);
  const [first] = given;
  if (given.length === 1 && first.name.endsWith(".mod") && !isWanted(first.name) && first.size < LONGEST_LINK) {
    const code = await first.text();
    // A script in another encoding is left to `use`, whose decoder knows more of them.
    if (!/[\0\ufffd]/.test(code)) return open(code);
  }
  for (const file of given) {
    const name = await files.add(file);
    if (!name) continue;
    if (/^[^#]*[=(]\s*$/.test(block.beforeCursor)) block.insert(`load("${name}")`);
    else if (!isWanted(name)) block.append(linesFor(name, block.code));
  }
  run(block);
}

export function watchDrops(take) {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
}
