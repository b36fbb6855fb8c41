// One editor with its results: a whole script, or one block of a course page.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { ChangeSet, EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { element } from "./dom.js";
import { modlang } from "./language.js";
import { outcomes, showOutcomes } from "./outcomes.js";

// A script that prints without end must not freeze the page, or Stop could not be pressed.
const MOST_OUTCOMES = 500;

export class Block {
  #names = {};
  #run = null;
  #frame = null;

  /** `actions` has `run`, `edit` and `focus`, which each get this block; and `paste`, which gets the event. */
  constructor(code, marks, label, actions) {
    this.marks = marks;
    this.dom = element("div", { className: marks.includes("script") ? "block script" : "block" });
    const run = () => (actions.run(this), true);
    this.view = new EditorView({
      parent: this.dom,
      doc: code,
      extensions: [
        Prec.high(keymap.of(["Mod-Enter", "Shift-Enter"].map((key) => ({ key, run })))),
        // Tab only completes, so that it otherwise leaves the editor, as a keyboard user expects.
        keymap.of([{ key: "Tab", run: acceptCompletion }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        history(),
        bracketMatching({ brackets: "()[]{}" }),
        closeBrackets(),
        EditorState.languageData.of(() => [{ closeBrackets: { brackets: ["(", "[", "{", '"'] } }]),
        modlang(() => this.#names),
        outcomes,
        placeholder("<a, b | 2a = 4b, 6b = 0>"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.domEventHandlers({
          focus: () => void actions.focus(this),
          paste: (event) => actions.paste(event),
          // The page takes dropped files, where the editor would insert their text.
          drop: (event) => event.dataTransfer.files.length > 0,
        }),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          if (this.#run) this.#run.changes = this.#run.changes.compose(update.changes);
          actions.edit(this);
        }),
      ],
    });
  }

  get code() {
    return this.view.state.doc.toString();
  }

  set code(text) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** On its line. */
  get beforeCursor() {
    const { from } = this.view.state.selection.main;
    return this.view.state.sliceDoc(this.view.state.doc.lineAt(from).from, from);
  }

  set isStale(isStale) {
    this.dom.classList.toggle("stale", isStale);
  }

  /** The text that the next events will be about. Typing may go on meanwhile. */
  snapshot() {
    this.#run = { code: this.code, changes: ChangeSet.empty(this.view.state.doc.length), events: [] };
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    return { code: this.code, marks: this.marks };
  }

  hear(event) {
    const run = this.#run;
    if (event.kind === "statement") return;
    if (event.kind === "names") {
      this.#names = Object.keys(event.names).length ? event.names : this.#names;
    } else if (event.kind === "start") {
      this.isStale = !run.changes.empty;
    } else if (run.events.length < MOST_OUTCOMES || event.level === "error") {
      run.events.push(event);
    } else if (run.events.length === MOST_OUTCOMES) {
      run.events.push({
        ...event,
        kind: "problem",
        level: "note",
        message: "further results are not shown",
        hint: null,
      });
    }
    this.#frame ??= requestAnimationFrame(() => this.flush());
  }

  flush() {
    if (this.#frame === null) return;
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    this.view.dispatch({ effects: showOutcomes.of(this.#run) });
  }

  insert(text) {
    const { from } = this.view.state.selection.main;
    const isSpaced = !from || /\s/.test(this.view.state.sliceDoc(from - 1, from));
    this.view.dispatch({
      ...this.view.state.replaceSelection(isSpaced ? text.trimStart() : text),
      scrollIntoView: true,
    });
    this.view.focus();
  }

  append(lines) {
    const end = this.view.state.doc.length;
    const insert = (/(^|\n)$/.test(this.code) ? "" : "\n") + lines;
    this.view.dispatch({
      changes: { from: end, insert },
      selection: { anchor: end + insert.length },
      scrollIntoView: true,
    });
  }
}
