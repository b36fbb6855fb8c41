/** Strings among the children become text, and never markup. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function smallButton(text, label, onclick) {
  return element("button", { className: "small", title: label, ariaLabel: label, onclick }, text);
}

/** Whether it worked. A page that is not served securely has no clipboard, only the older command. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const [focused, box] = [document.activeElement, element("textarea", { value: text })];
    document.body.append(box);
    box.select();
    const hasCopied = document.execCommand("copy");
    box.remove();
    focused?.focus();
    return hasCopied;
  }
}
