// The scenarios ranked, and any two side by side.

import { blocks } from "./blocks.js";
import { compared } from "./compared.js";
import { byId, h, options, redraw } from "./dom.js";
import { feeds, follow } from "./feeds.js";
import { adjust, choose, store } from "./store.js";
import { markStale, sign } from "./verdict.js";

function ranking(rows, names, active) {
  const open = (index) =>
    h(
      "button",
      { class: "link", id: `open:${index}`, "aria-current": index === active && "true", onclick: () => choose(index) },
      names[index],
    );
  const number = (text) => h("td", { class: "number" }, text);
  const ranked = (row, n) =>
    h(
      "tr",
      { class: row.scenario === active ? "governs" : null },
      number(n + 1),
      h("th", { scope: "row" }, open(row.scenario)),
      h("td", { class: "action", title: row.reason }, sign(row.tone), row.postingStatus === "not known" ? "not known" : row.action),
      [row.score, row.rf, `G${row.girder}`].map(number),
    );
  const faulty = (index) =>
    h(
      "tr",
      {},
      h("td"),
      h("th", { scope: "row" }, open(index)),
      h("td", { colspan: 4 }, "Not ranked: it has a fault."),
    );
  const left = [...names.keys()].filter((index) => !rows.some((row) => row.scenario === index));
  const headings = ["Rank", "Scenario", "Action", "Score", "Rating", "Girder"].map((name, n) =>
    h("th", { scope: "col", class: n === 1 || n === 2 ? null : "number" }, name),
  );
  const body = h("tbody", {}, rows.map(ranked), left.map(faulty));
  return h("table", { class: "results" }, h("thead", {}, h("tr", {}, headings)), body);
}

let rankedNames = null;

/** `wait` holds the requests back while the scenario on show is being rated. */
export function renderRanking(wait) {
  const names = store.work.scenarios.map((one) => one.name);
  const rank = follow(feeds.rank, [], wait);
  markStale(byId("ranking-box"), rank.state);
  // Rows that are out of date may name scenarios that have since moved or gone.
  byId("ranking").inert = !rank.answer && rankedNames !== JSON.stringify(names);
  if (rank.answer) {
    rankedNames = JSON.stringify(names);
    const { active } = store.work;
    redraw(byId("ranking"), [rank.answer, active], () => ranking(rank.answer.rows, names, active));
  }
  const pair = compared();
  const choices = [[-1, "The intact bridge"], ...names.entries()];
  pair.forEach((index, n) =>
    redraw(byId(`compare-${n}`), [JSON.stringify(names), index], () => options(choices, index)),
  );
  const { state, answer } = follow(feeds.compare, pair, wait);
  markStale(byId("comparison-box"), state);
  if (answer) redraw(byId("comparison"), [answer], () => blocks(answer.blocks));
}

export function startRanking() {
  for (const n of [0, 1]) {
    byId(`compare-${n}`).onchange = ({ target }) => adjust(({ view }) => (view.compared[n] = Number(target.value)));
  }
}
