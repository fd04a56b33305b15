// A question that must be answered before the page goes on.

import { h, inQuotes } from "./dom.js";

/**
 * Answers the key of the choice that is made, or null for Escape. Each choice is [key, label]; the first is the safe one.
 * With `field`, as {label, value}, the last choice answers the text that was typed.
 */
export function ask(title, lines, choices, field = null) {
  return new Promise((resolve) => {
    const input = field && h("input", { id: "question-text", value: field.value, autocomplete: "off", required: true });
    const end = (answer) => {
      dialog.close();
      dialog.remove();
      resolve(answer);
    };
    const buttons = choices.map(([key, label], n) =>
      input && n === choices.length - 1
        ? h("button", { class: "primary" }, label)
        : h("button", { type: "button", onclick: () => end(key) }, label),
    );
    const onsubmit = (event) => {
      event.preventDefault();
      if (input.value.trim()) end(input.value.trim());
    };
    const form = h(
      "form",
      { onsubmit },
      h("div", { class: "heading" }, h("h2", { id: "question-title", tabindex: -1 }, title)),
      lines.map((line) => h("p", {}, inQuotes(line))),
      input && h("div", { class: "field" }, h("label", { for: "question-text" }, field.label), input),
      h("div", { class: "tools" }, buttons),
    );
    const dialog = h("dialog", { id: "question", "aria-labelledby": "question-title", oncancel: () => end(null) }, form);
    document.body.append(dialog);
    dialog.showModal();
    // A question may come in the middle of typing, and the next space must not answer it.
    (input || dialog.querySelector("h2")).focus();
  });
}
