// Results, errors and warnings in the editor, each under the statement that it comes from.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { copy, element, smallButton } from "./dom.js";

function copier(text, format, content) {
  const button = smallButton(text, `Copy as ${format}`, async () => {
    button.textContent = (await copy(content)) ? "Copied" : "Failed";
    setTimeout(() => (button.textContent = text), 1200);
  });
  return button;
}

function result(event) {
  const body = element("div", { className: "body" });
  // The engine escapes all text in this markup, and the page's policy would let no script in it run.
  if (event.html) body.innerHTML = event.html;
  else body.append(element("pre", { tabIndex: 0, className: event.is_prose ? "prose" : "" }, event.text));
  const copies = element(
    "div",
    { className: "copies" },
    copier("Text", "text", event.text),
    copier("LaTeX", "LaTeX", event.latex),
  );
  return element("div", { className: "result" }, body, copies);
}

function problem({ level, message, hint }) {
  const body = element("div", { className: "body" }, `${level}: ${message}`);
  if (hint) body.append(element("div", { className: "hint" }, `hint: ${hint}`));
  return element("div", { className: level }, body);
}

function savedFile({ name, data }) {
  const link = element("a", { href: `data:application/octet-stream;base64,${data}`, download: name }, name);
  return element("div", { className: "note" }, element("div", { className: "body" }, "Download ", link));
}

class Outcome extends WidgetType {
  constructor(event) {
    super();
    this.event = event;
  }

  eq(other) {
    return other.event === this.event;
  }

  toDOM() {
    const draw = { result, problem, file: savedFile }[this.event.kind];
    return element("div", { className: "outcome" }, draw(this.event));
  }
}

/** Python counts characters, where JavaScript counts a letter such as 𝑥 twice. */
function offsetsIn(text) {
  if (!/[\ud800-\udfff]/.test(text)) return (count) => Math.min(count, text.length);
  const characters = [...text];
  return (count) => characters.slice(0, count).join("").length;
}

/** `events` are for `code`, and `changes` lead from that to the document as it is now. */
function decorations({ events, code, changes }, doc) {
  const offset = offsetsIn(code);
  const place = (count) => changes.mapPos(offset(count ?? Infinity));
  const ranges = events.flatMap((event, order) => {
    const [from, to] = [place(event.start), place(event.end)];
    const lineEnd = doc.lineAt(to > from && doc.sliceString(to - 1, to) === "\n" ? to - 1 : to).to;
    const widget = Decoration.widget({ widget: new Outcome(event), block: true, side: 1 + order }).range(lineEnd);
    if (event.kind !== "problem" || event.level === "note" || from === lineEnd) return [widget];
    return [Decoration.mark({ class: `underlined ${event.level}` }).range(from, Math.max(to, from + 1)), widget];
  });
  return Decoration.set(ranges, true);
}

export const showOutcomes = StateEffect.define();

export const outcomes = StateField.define({
  create: () => Decoration.none,
  update(shown, transaction) {
    const effect = transaction.effects.find((each) => each.is(showOutcomes));
    if (effect) return decorations(effect.value, transaction.state.doc);
    if (!transaction.docChanged) return shown;
    // A result stays at the end of its line, and goes when that line is emptied.
    const doc = transaction.state.doc;
    const ranges = [];
    for (const cursor = shown.iter(); cursor.value; cursor.next()) {
      const [from, to] = [cursor.from, cursor.to].map((position) => transaction.changes.mapPos(position, -1));
      if (cursor.value.spec.widget && doc.lineAt(to).length) ranges.push(cursor.value.range(doc.lineAt(to).to));
      else if (from < to) ranges.push(cursor.value.range(from, to));
    }
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});
