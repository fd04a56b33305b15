// Each girder's distribution and rating factors, and the cautions that go with them.

import { byId, h, redraw, setText, svg } from "./dom.js";
import { feeds } from "./feeds.js";
import { withLinks } from "./labels.js";
import { store } from "./store.js";
import { markStale } from "./verdict.js";

const heading = (words, more) => h("th", { scope: "col", ...more }, words);

/** The factor as found, inside the outline of the intact one, against a line at 1. */
function bar({ intact, damaged }, most) {
  const percent = (value) => `${(100 * (value ?? 0)) / most}%`;
  return svg(
    "svg",
    { class: "bar", height: 20, "aria-hidden": "true" },
    svg("rect", { class: "as-found", y: 5, height: 10, width: percent(damaged.bar) }),
    svg("rect", { class: "as-built", y: 5, height: 10, width: percent(intact.bar) }),
    svg("line", { class: "unity", x1: percent(1), x2: percent(1), y1: 0, y2: 20 }),
  );
}

function table(id, headings, answer, cells, more = []) {
  const row = (girder, n) =>
    h(
      "tr",
      { class: n + 1 === answer.girder ? "governs" : null },
      h("th", { scope: "row" }, `G${n + 1}`),
      cells(girder, n + 1 === answer.girder),
    );
  const head = h("thead", {}, h("tr", {}, heading("Girder"), headings));
  return h("table", { id, class: "results" }, head, h("tbody", {}, answer.girders.map(row), more));
}

const number = (text, more = "") => h("td", { class: `number ${more}` }, text);
const numberHeadings = (...names) => names.map((name) => heading(name, { class: "number" }));

function ratings(answer) {
  const most =
    1.02 * Math.max(1.2, ...[...answer.girders, ...answer.deck].flatMap((one) => [one.intact.bar, one.damaged.bar]));
  const headings = [numberHeadings("Intact", "As found"), heading("Against 1.0", { class: "bars" }), heading("Limit")];
  const rated = (one) => [number(one.intact.rf), number(one.damaged.rf, "strong"), h("td", {}, bar(one, most))];
  const bays = answer.deck.map((one) =>
    h("tr", {}, h("th", { scope: "row" }, `Bay ${one.bay}`), rated(one), h("td", {}, "deck")),
  );
  const cells = (girder, governs) => [
    rated(girder),
    h("td", { title: girder.governs }, girder.limitState, governs && h("span", { class: "tag" }, "governs")),
  ];
  return table("rating-table", headings, answer, cells, bays);
}

function distribution(answer, effect) {
  const names = ["Formula", "Intact", "As found", ...(effect === "moment" ? ["Change"] : [])];
  return table("factor-table", numberHeadings(...names), answer, (girder) => [
    number(girder.formula[effect]),
    number(girder.intact[effect]),
    number(girder.damaged[effect], "strong"),
    effect === "moment" && number(girder.change),
  ]);
}

function cautions(answer, assumed) {
  const lists = { Warnings: answer.warnings, "Not checked": answer.notChecked, Assumed: assumed };
  return Object.entries(lists).map(([title, items]) =>
    h(
      "div",
      {},
      h("h3", {}, title),
      items.length
        ? h(
            "ul",
            {},
            items.map((item) => h("li", {}, withLinks(item))),
          )
        : h("p", {}, "None."),
    ),
  );
}

export function renderFactors({ state, answer }) {
  const shown = answer ?? feeds.rate.last;
  const assumed = feeds.check.last?.assumed ?? [];
  for (const id of ["factors-card", "cautions-card"]) markStale(byId(id), state);
  redraw(byId("ratings"), [shown], () => shown && ratings(shown));
  redraw(byId("factors"), [shown, store.view.effect], () => shown && distribution(shown, store.view.effect));
  redraw(byId("cautions"), [shown, assumed.join()], () => shown && cautions(shown, assumed));
  setText(byId("editions"), answer ? `Rated to: ${answer.editions.join("; ")}.` : "");
}
