// The list of bridges, worst first, with their ratings as they come.

import { deleteBridge, openKept } from "./bridges.js";
import { byId, counted, h, inQuotes, redraw, setText } from "./dom.js";
import { notify } from "./notice.js";
import { shelf } from "./shelf.js";
import { adjust, emit, store } from "./store.js";
import { sign } from "./verdict.js";

const POLL_MS = { rating: 700, quiet: 3000 };
const TALLIES = [
  ["close", "closed", (row) => row.postingStatus === "closed"],
  ["unknown", "not known", (row) => row.postingStatus === "not known"],
  ["post", "posted", (row) => row.postingStatus === "posted"],
  ["unknown", "with a fault", (row) => row.state === "fault"],
  ["", "waiting for plans", (row) => row.state === "draft"],
  ["", "not rated yet", (row) => row.state === "pending"],
  [null, "open", (row) => row.postingStatus === "none"],
];

/** The last answer, while it is for the present settings and the list has been on show ever since. */
let listed = null;
let askedFor = null;
let asking = false;
let timer;

export const listing = () => listed;
const basis = () => JSON.stringify([store.options.method, store.options.distribution, store.options.policy]);

export async function refreshList() {
  clearTimeout(timer);
  if (asking || store.view.screen !== "list") return;
  asking = true;
  const key = askedFor;
  const answer = document.hidden && listed ? listed : await shelf().aboutAll("list", {});
  asking = false;
  if (key !== askedFor) return refreshList();
  if (JSON.stringify(answer) !== JSON.stringify(listed)) {
    listed = answer;
    followPolicy(answer);
    emit();
  }
  const rating = answer.rows?.some((row) => row.state === "pending");
  timer = setTimeout(refreshList, rating ? POLL_MS.rating : POLL_MS.quiet);
}

/** A policy of the folder's is applied as its file now stands. */
function followPolicy({ policies }) {
  const { policyFile } = store.view;
  if (!policies || !policyFile) return;
  const now = policies.find((one) => one.file === policyFile);
  if (now?.text === store.options.policy) return;
  applyPolicy(now);
  if (!now) notify([`${policyFile} is gone or has a fault, so no policy is applied.`], true);
}

export function applyPolicy(policy) {
  adjust(({ options, view }) => {
    options.policy = policy?.text ?? "";
    view.policyFile = policy?.file ?? "";
  });
}

function policyLine(policies) {
  const button = (label, policy) => h("button", { class: "link", onclick: () => applyPolicy(policy) }, label);
  const { policyFile } = store.view;
  const others = policies.filter((one) => one.file !== policyFile).map((one) => button(`Apply ${one.file}`, one));
  if (store.options.policy) return [`Rated under ${policyFile || "the policy that you loaded"}.`, button("Remove it"), others];
  if (others.length) return [h("strong", {}, "This folder has a policy, and it is not applied."), others];
  return "No owner's policy is applied.";
}

function cells(row) {
  const open = h("button", { class: "link", id: `bridge:${row.id}`, onclick: () => openKept(row.id) }, row.name);
  const about = [store.setup.folder && row.id, row.about !== row.name && row.about].filter(Boolean).join(" · ");
  // "Posted" and "Closed" are their own actions.
  const action = !["posted", "closed"].includes(row.postingStatus) && row.action;
  const remove = { class: "icon", "aria-label": `Delete ${row.name}`, title: "Delete", onclick: () => deleteBridge(row).then(refreshList) };
  return [
    h("td", { class: "number" }, row.rank),
    h("th", { scope: "row" }, open, h("div", { class: "hint" }, about)),
    h(
      "td",
      {},
      h("div", {}, sign(row.tone), h("strong", {}, row.status), action && ` · ${action}`),
      row.notes.length > 0 && h("div", { class: "hint" }, inQuotes(row.notes.join(" "))),
    ),
    [row.score, row.rf].map((text) => h("td", { class: "number" }, text)),
    h("td", {}, h("button", remove, "×")),
  ];
}

const drawn = new Map();

/** Only the rows that change are built again, so a click or the focus is not lost as ratings arrive. */
function renderRows(rows) {
  const body = byId("bridge-rows");
  const ids = new Set(rows.map((row) => row.id));
  for (const [id, line] of drawn) if (!ids.has(id)) drawn.delete(id) && line.remove();
  let next = body.firstChild;
  for (const row of rows) {
    if (!drawn.has(row.id)) drawn.set(row.id, h("tr", {}));
    const line = drawn.get(row.id);
    line.dataset.state = row.state;
    redraw(line, [JSON.stringify({ ...row, rank: 0 })], () => cells(row));
    setText(line.firstChild, String(row.rank ?? ""));
    if (line === next) next = next.nextSibling;
    else body.insertBefore(line, next);
  }
}

function matches(row, words) {
  const text = [row.name, row.about, store.setup.folder && row.id, row.status, row.action].filter(Boolean).join(" ");
  return words.every((word) => text.toLowerCase().includes(word));
}

function emptyLine(rows, shown) {
  if (!listed) return "Reading the list…";
  if (listed.errors) return inQuotes(listed.errors.join(" "));
  if (!rows.length) return "No bridges yet.";
  return shown.length ? "" : "No bridge matches the search.";
}

export function renderList() {
  const key = store.view.screen === "list" ? basis() : null;
  if (key !== askedFor) {
    [askedFor, listed] = [key, null];
    refreshList();
  }
  const { rows = [], notes = [], policies = [] } = listed ?? {};
  const search = byId("search").value.toLowerCase();
  const shown = rows.filter((row) => matches(row, search.split(/\s+/)));
  const state = rows.some((row) => row.state === "pending") ? "rating" : "current";
  byId("list").dataset.state = listed?.rows ? state : "waiting";
  setText(byId("list-title"), listed?.rows ? counted(rows.length, "bridge") : "Bridges");
  setText(byId("list-place"), store.setup.folder ?? "Kept in this browser. To keep them as files, serve a folder.");
  redraw(byId("tallies"), [listed], () =>
    TALLIES.map(([tone, words, counts]) => {
      const count = rows.filter(counts).length;
      return count > 0 ? h("li", {}, tone !== null && sign(tone), `${count} ${words}`) : null;
    }),
  );
  redraw(byId("list-policy"), [listed, store.options.policy], () => listed?.rows && policyLine(policies));
  redraw(byId("list-notes"), [listed], () => notes.map((note) => h("li", {}, inQuotes(note))));
  renderRows(shown);
  byId("bridge-table").hidden = !shown.length;
  setText(byId("list-empty"), emptyLine(rows, shown));
  byId("first-steps").hidden = listed?.rows?.length !== 0;
}

export function startList() {
  byId("search").oninput = emit;
  for (const button of byId("first-steps").children) button.onclick = () => byId(button.dataset.presses).click();
  const checkPolicy = async () => store.view.policyFile && followPolicy(await shelf().aboutAll("list", {}));
  addEventListener("focus", checkPolicy);
  if (store.view.screen !== "list") checkPolicy();
}
