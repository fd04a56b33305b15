// What is asked of all the bridges at once: a budget, a permit, and drafts from an inventory file.

import { base64 } from "./api.js";
import { blocks } from "./blocks.js";
import { byId, counted, h, inQuotes, options, redraw, setText } from "./dom.js";
import { listing, refreshList } from "./list.js";
import { notify } from "./notice.js";
import { ask } from "./question.js";
import { shelf } from "./shelf.js";
import { adjust, blankWork, emit, savedPart, store } from "./store.js";

const POLL_MS = 700;
const PANELS = ["budget", "permit", "import"];
const TRUCK = ["name", "axles", "spacings", "gauge"];

const faults = (errors) => errors.map((error) => h("p", { class: "fault" }, inQuotes(error)));
const truckFiles = () => listing()?.trucks ?? [];

const ASKED = {
  budget: () => ({ budget: byId("budget").value, benefit: byId("benefit").value }),
  permit: () => ({
    truck:
      truckFiles().find((one) => one.file === byId("truck-file").value) ??
      Object.fromEntries(TRUCK.map((key) => [key, byId(`truck-${key}`).value])),
  }),
};

/** By question, as `{key, answer}`. It is withdrawn as soon as its inputs or any bridge's files change. */
const runs = {};

function keyOf(name) {
  const { method, distribution, policy, catalogue } = store.options;
  return JSON.stringify([ASKED[name](), method, distribution, policy, catalogue]);
}

async function run(name) {
  const mine = (runs[name] = { key: keyOf(name), answer: { pending: true } });
  emit();
  while (runs[name] === mine && mine.answer.pending) {
    mine.answer = await shelf().aboutAll(name, ASKED[name]());
    mine.listedAs = listing()?.stamp;
    emit();
    if (mine.answer.pending) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  if (mine.answer.pending) shelf().aboutAll("stop", {});
}

/** The list may be a moment behind the answer, so only a later change in it counts. */
function isOutdated(name) {
  const { key, answer, listedAs } = runs[name];
  if (answer.stamp && answer.stamp === listing().stamp) runs[name].listedAs = answer.stamp;
  return key !== keyOf(name) || (answer.stamp && ![answer.stamp, listedAs].includes(listing().stamp));
}

function renderAnswer(name) {
  const isListed = Boolean(listing()?.rows);
  if (isListed && runs[name] && isOutdated(name)) runs[name] = { answer: { stale: true } };
  byId(`${name}-form`).querySelector("button").disabled = !isListed;
  const answer = isListed ? runs[name]?.answer : null;
  const root = byId(`${name}-answer`);
  const states = { pending: "working", errors: "failed", stale: "stale", blocks: "current" };
  const state = states[Object.keys(states).find((key) => answer?.[key])] ?? "idle";
  const stop = () => delete runs[name] && emit();
  root.dataset.state = state;
  redraw(root, [state, state === "working" || answer], () => {
    if (state === "working")
      return h("p", { class: "working" }, "Working…", h("button", { onclick: stop }, "Stop"), h("span", { class: "hint" }));
    if (state === "stale") return h("p", { class: "empty" }, "The question or the bridges have changed. Ask again.");
    return answer && (answer.errors ? faults(answer.errors) : blocks(answer.blocks));
  });
  if (answer?.total) setText(root.querySelector(".hint"), `${answer.total - answer.pending} of ${answer.total} bridges`);
}

async function importDrafts(file) {
  const say = (...content) => byId("import-answer").replaceChildren(...content);
  const { upload: largest } = store.setup.limits;
  if (file.size > largest)
    return say(...faults([`The page takes files of up to ${largest / 1e6} MB. For ${file.name}, run grillage import.`]));
  say(h("p", { class: "working" }, "Reading…"));
  const chosen = ["county", "owner", "number"].map((key) => byId(`import-${key}`).value);
  const extra = { upload: { name: file.name, content: await base64(file) } };
  const plan = await shelf().aboutAll("import", { chosen }, extra);
  say(...faults(plan.errors ?? (plan.drafts ? [] : [`${file.name} has no bridge to add.`, ...plan.notes])));
  if (!plan.drafts) return;
  const lines = ["A draft is not rated until you fill in what it needs from the plans.", ...plan.notes];
  const choices = [
    [null, "Cancel"],
    ["add", "Add them"],
  ];
  if (!(await ask(`Add ${counted(plan.drafts, "draft")} from ${file.name}?`, lines, choices))) return;
  let made = await shelf().aboutAll("import", { chosen, agreed: true }, extra);
  for (const { bridge, units } of made.bridges ?? []) {
    const saved = await shelf().save({ work: savedPart({ ...blankWork(), bridge }), units });
    if (saved.errors) made = saved;
  }
  if (made.errors) say(...faults(made.errors));
  else {
    adjust(({ view }) => (view.panel = ""));
    notify([`Added ${counted(made.drafts, "draft")}.`]);
  }
  refreshList();
}

export function renderListQuestions() {
  for (const name of PANELS) {
    byId(`${name}-panel`).hidden = store.view.panel !== name;
    byId(`show-${name}`).setAttribute("aria-expanded", store.view.panel === name);
  }
  const files = truckFiles().map((one) => one.file);
  const select = byId("truck-file");
  if (listing()) {
    const chosen = files.includes(select.value) ? select.value : "";
    redraw(select, [files.join()], () => options([["", "Typed here"], ...files], chosen));
  }
  select.parentNode.hidden = !files.length;
  for (const key of TRUCK) byId(`truck-${key}`).parentNode.hidden = Boolean(select.value);
  const si = store.options.units === "si";
  byId("truck-axles").placeholder = si ? "60 kN; 90 kN; 90 kN" : "14 kip; 20 kip; 20 kip";
  byId("truck-spacings").placeholder = si ? "4.2 m; 1.3 m" : "14 ft; 4.5 ft";
  byId("truck-gauge").placeholder = si ? "1.83 m" : "6 ft";
  Object.keys(ASKED).forEach(renderAnswer);
}

export function startListQuestions() {
  // A question that was asked before a reload has nobody to answer to.
  if (store.view.panel) shelf().aboutAll("stop", {});
  for (const name of PANELS) {
    byId(`show-${name}`).onclick = () => {
      adjust(({ view }) => (view.panel = view.panel === name ? "" : name));
      byId(`${name}-panel`).querySelector(".field:not([hidden]) :is(input, select)").focus();
    };
  }
  for (const name of Object.keys(ASKED)) {
    const form = byId(`${name}-form`);
    form.oninput = emit;
    form.onsubmit = (event) => {
      event.preventDefault();
      run(name);
    };
  }
  byId("choose-inventory").onclick = () => byId("inventory-input").click();
  byId("inventory-input").onchange = ({ target }) => {
    const [file] = target.files;
    target.value = "";
    if (file) importDrafts(file);
  };
}
