// The page: which script or course page it shows, and what its buttons do.
import facts from "../build/facts.json";
import { Block } from "./block.js";
import { copy, element, smallButton } from "./dom.js";
import { drafts, keyOfEdits, setAside } from "./drafts.js";
import { crashReport, Engine } from "./engine.js";
import { Files } from "./files.js";
import { pastedFiles, takeFiles, watchDrops } from "./intake.js";
import { fragmentFor } from "./links.js";
import { sharedNotice } from "./shared-notice.js";
import { followOtherTabs, keep, recall } from "./storage.js";

const OUTCOMES = { done: "Done", stopped: "Stopped", crashed: "Crashed", unavailable: "Ready" };
const byId = (id) => document.getElementById(id);
const files = new Files(byId("files"), notify);
const engine = new Engine(showStatus);
const draftList = element("optgroup", { label: "Your edits of links and files" });
let blocks = [];
let current = null;
let lastOutcome = "Ready";
// Each new page and each new run takes a number, so that one that was overtaken can tell.
let pageNumber = 0;
let runNumber = 0;

function notify(...content) {
  byId("notice").replaceChildren(...content);
  byId("notice").hidden = !content.length;
}

function showStatus() {
  let status = engine.isBusy ? "Running…" : lastOutcome;
  if (!engine.isReady) status = engine.isBusy ? "Loading, then running…" : "Loading…";
  if (engine.failure && !engine.isReady) {
    status = "Not loaded";
    notify(`modlang could not be loaded: ${engine.failure}. Run tries again.`);
  }
  byId("status").textContent = status;
  byId("stop").disabled = !engine.isBusy;
}

/** The blocks of a page share their names, up to one that is marked fresh. */
function groupOf(block) {
  const starts = blocks.flatMap((each, k) => (!k || each.marks.includes("fresh") ? [k] : []));
  const position = blocks.indexOf(block);
  return blocks.slice(
    starts.findLast((k) => k <= position),
    starts.find((k) => k > position),
  );
}

async function run(block) {
  const number = ++runNumber;
  await Promise.all([files.loaded, engine.waitBriefly()]);
  if (!block || number !== runNumber) return;
  const group = groupOf(block);
  const request = { blocks: group.map((each) => each.snapshot()), files: Object.fromEntries(files.contents) };
  let running = { block: group.indexOf(block) };
  let failed = null;
  const outcome = await engine.run(request, (heard) => {
    if (heard.kind === "statement") running = heard;
    const event = heard.kind === "failed" ? { ...running, ...crashReport(heard.message) } : heard;
    const target = group[event.block];
    if (event.level === "error" && !target.marks.includes("error")) failed = target;
    target.hear(event);
  });
  if (number !== runNumber) return;
  for (const each of group) each.flush();
  if (failed && group.indexOf(failed) < group.indexOf(block)) failed.dom.scrollIntoView();
  lastOutcome = outcome === "done" && failed ? "Error" : OUTCOMES[outcome];
  showStatus();
}

/** What was typed is kept under `key`. While it is as it was given, the given results show at once. */
function newBlock(key, { code, marks, events = [] }, label) {
  let isFollowing = false;
  const edit = () => {
    const group = groupOf(block);
    for (const each of group.slice(group.indexOf(block))) each.isStale = true;
    if (!isFollowing && !keep(key, block.code === code ? null : block.code))
      notify("This browser will not store your work, so a reload would lose it.");
  };
  const paste = (event) => {
    const given = pastedFiles(event, block);
    if (given.length) takeFiles(given, block, files, { run, open });
    return given.length > 0;
  };
  const block = new Block(recall(key) ?? code, marks, label, { run, edit, paste, focus: () => (current = block) });
  // Typing in an older tab must not write over what was typed in a newer one.
  followOtherTabs(key, (text) => {
    if (!blocks.includes(block)) return;
    isFollowing = true;
    block.code = text ?? code;
    isFollowing = false;
  });
  block.isEdited = block.code !== code;
  block.snapshot();
  for (const event of block.isEdited ? [] : events) block.hear(event);
  block.flush();
  return block;
}

function showScript(key, given) {
  blocks = [newBlock(key, given, "Script")];
  byId("content").replaceChildren(blocks[0].dom);
  if (blocks[0].isEdited || !given.events) run(blocks[0]);
}

function showCourse(name, page) {
  // The course's markup was made at build time, from its own pages.
  byId("content").innerHTML = page.html;
  // An edit is kept by the text that it replaces, so it stays with its block when the course changes.
  blocks = page.blocks.map((given, k) => {
    const twins = page.blocks.slice(0, k).filter((other) => other.code === given.code).length;
    return newBlock(`course=${name}:${twins}:${given.code}`, given, `Block ${k + 1}`);
  });
  byId("content")
    .querySelectorAll(".block")
    .forEach((slot, k) => {
      const block = blocks[k];
      const reset = () => {
        block.code = page.blocks[k].code;
        run(block);
      };
      const buttons = [
        smallButton("Reset", `Reset block ${k + 1}`, reset),
        " ",
        smallButton("Run", `Run block ${k + 1}`, () => run(block)),
      ];
      block.dom.append(element("div", { className: "actions" }, ...buttons));
      slot.replaceWith(block.dom);
    });
  const names = Object.keys(facts.course);
  const next = names[names.indexOf(name) + 1];
  if (next)
    byId("content").append(
      element("p", { className: "next" }, "Next: ", element("a", { href: `#course=${next}` }, facts.course[next])),
    );
  const edited = blocks.find((block) => block.isEdited);
  for (const block of edited ? blocks.slice(blocks.indexOf(edited)) : []) block.isStale = true;
  if (edited) run(edited);
}

async function fetchCourse(name) {
  const response = Object.hasOwn(facts.course, name) ? await fetch(`course/${name}.json`).catch(() => null) : null;
  return response?.ok ? response.json() : null;
}

/** Shows a script as it was given. Earlier edits of it become a draft. */
function open(code) {
  const draft = setAside(code);
  if (location.hash !== fragmentFor(code)) history.pushState(null, "", fragmentFor(code));
  return route(draft);
}

function showShared(code, draft) {
  showScript(keyOfEdits(code), { code: code.replace(/\r\n?/g, "\n"), marks: ["script"] });
  notify(...sharedNotice({ isEdited: blocks[0].isEdited, draft, showOriginal: () => open(code) }));
}

function listDrafts() {
  const options = drafts().map(({ title, fragment }) => element("option", { value: fragment.slice(1) }, title));
  const chosen = byId("pages").value;
  draftList.replaceChildren(...options);
  draftList.hidden = !options.length;
  byId("pages").value = chosen;
}

async function route(draftSetAside = null) {
  const number = ++pageNumber;
  const address = new URLSearchParams(location.hash.slice(1));
  const [course, shared, draft] = ["course", "code", "draft"].map((name) => address.get(name));
  const page = course && (await fetchCourse(course));
  if (number !== pageNumber) return;
  runNumber++;
  engine.stop();
  for (const block of blocks) block.view.destroy();
  notify();
  if (page) {
    showCourse(course, page);
  } else if (shared !== null) {
    showShared(shared, draftSetAside);
  } else if (draft !== null) {
    const isKept = recall(`draft=${draft}`) !== null;
    notify(
      isKept ? "This is a draft. To delete it, empty it." : "This browser holds no such draft. Share makes a link.",
    );
    showScript(`draft=${draft}`, { code: "", marks: ["script"] });
  } else {
    if (course) notify("That page of the course could not be loaded.");
    showScript("script", facts.welcome);
  }
  [current, lastOutcome] = [blocks[0], "Ready"];
  byId("pages").value = page ? course : (shared ?? draft) === null ? "" : "shared";
  listDrafts();
  document.title = page ? `${page.title} · modlang` : "modlang";
  scrollTo(0, 0);
  showStatus();
}

async function share() {
  const group = groupOf(current);
  const earlier = group.slice(0, group.indexOf(current)).filter((block) => !block.marks.includes("error"));
  const code = [...earlier, current].map((block) => block.code).join("\n");
  const link = `${location.href.split("#")[0]}${fragmentFor(code)}`;
  const needed = [...files.contents.keys()].filter((name) => code.includes(`"${name}"`));
  const done = (await copy(link)) ? "The link is copied. It holds the script" : "Copy this link. It holds the script";
  const box = element("input", { value: link, readOnly: true, ariaLabel: "Link", onfocus: () => box.select() });
  notify(needed.length ? `${done}, but not ${needed.join(", ")}, which you must send too.` : `${done}.`, box);
  byId("notice").scrollIntoView({ block: "nearest" });
}

byId("pages").append(
  element("option", { value: "shared", hidden: true }, "Shared script"),
  draftList,
  element(
    "optgroup",
    { label: "The course" },
    ...Object.entries(facts.course).map(([value, title], k) => element("option", { value }, `${k + 1}. ${title}`)),
  ),
);
byId("pages").onchange = ({ target: { value } }) =>
  (location.hash = Object.hasOwn(facts.course, value) ? `course=${value}` : value);
byId("pages").onfocus = listDrafts;
byId("run").onclick = () => run(current);
byId("stop").onclick = () => engine.stop();
byId("share").onclick = share;
byId("open").onclick = () => byId("chooser").click();
byId("chooser").onchange = ({ target }) => {
  takeFiles([...target.files], current, files, { run, open });
  target.value = "";
};
for (const button of document.querySelectorAll("[data-insert]")) {
  button.onclick = () => current.insert(button.dataset.insert);
  // On a phone, the keyboard would close if the button took the focus.
  button.onmousedown = (event) => event.preventDefault();
}
addEventListener("keydown", (event) => {
  if (event.key === "." && (event.ctrlKey || event.metaKey)) engine.stop();
});
watchDrops((given) => takeFiles(given, current, files, { run, open }));
addEventListener("hashchange", () => route());
route();
