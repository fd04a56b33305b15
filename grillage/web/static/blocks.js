// The report's blocks, as the server sends them.

import { h } from "./dom.js";
import { withLinks } from "./labels.js";

const title = (text) => text && h("h4", {}, text);

/** A heading that starts with a word gets a capital, like the page's own. A symbol keeps its case. */
const isWord = (text) => /^([a-z]{3}|as |no\.)/.test(text);

function grid({ headings, rows, numeric, title: name, note, groups }) {
  const kind = (n) => (numeric[n] ? "number" : null);
  const headingKind = (text, n) => [kind(n), isWord(text) && "word"].filter(Boolean).join(" ");
  const cell = (text, n) =>
    n === 0 && !numeric[0] ? h("th", { scope: "row" }, text) : h("td", { class: kind(n) }, text);
  const head = h(
    "tr",
    {},
    headings.map((text, n) => h("th", { scope: "col", class: headingKind(text, n) }, text)),
  );
  const above =
    groups.length > 0 &&
    h(
      "tr",
      {},
      groups.map(([text, colspan]) => h("th", { colspan, class: "group" }, text)),
    );
  const body = h(
    "tbody",
    {},
    rows.map((row) => h("tr", {}, row.map(cell))),
  );
  const table = h("table", { class: "results" }, headings.length > 0 && h("thead", {}, above, head), body);
  return [title(name), h("div", { class: "scroll" }, table), note && h("p", { class: "hint" }, withLinks(note))];
}

const KINDS = {
  Grid: grid,
  Text: ({ text, style }) =>
    h("p", { class: { note: "hint", alert: "alert", strong: "strong" }[style] }, withLinks(text)),
  Bullets: ({ items, title: name }) => [
    title(name),
    h(
      "ul",
      {},
      items.map((item) => h("li", {}, withLinks(item))),
    ),
  ],
  Picture: ({ source, caption, title: name, small }) => [
    title(name),
    h(
      "figure",
      { class: small ? "small" : null },
      h("img", { src: source, alt: caption }),
      h("figcaption", { class: "hint" }, caption),
    ),
  ],
  Facts: ({ items }) =>
    h(
      "ul",
      {},
      items.map(({ name, value, remark }) => h("li", {}, `${name}: ${value} (${remark})`)),
    ),
  Calculation: ({ title: name, lines }) => [
    title(name),
    h(
      "dl",
      { class: "calculation" },
      lines.map(([term, line]) => [h("dt", {}, term), h("dd", {}, line)]),
    ),
  ],
  Banner: ({ action, headline, reason }) =>
    h("p", { class: "alert", "data-tone": action }, h("strong", {}, `${headline}.`), ` ${reason}`),
  Section: ({ title: name, blocks: inner }) => h("details", {}, h("summary", {}, name), blocks(inner)),
};

export const blocks = (list) => list.map((block) => KINDS[block.kind](block));
