// Messages that belong to no field: what a file held, or why it was refused. Each lasts until the next edit.

import { byId, h, inQuotes } from "./dom.js";
import { onEdit } from "./store.js";

export function notify(messages, isFault = false) {
  const close = h("button", { class: "icon", "aria-label": "Dismiss", onclick: () => notify([]) }, "×");
  const lines = messages.map((one) => h("p", {}, inQuotes(one)));
  const box = h("div", { class: isFault ? "notice bad" : "notice" }, h("div", {}, lines), close);
  byId("notice").replaceChildren(...(messages.length ? [box] : []));
}

onEdit(() => notify([]));
