// From one inspection to the next: closing one, adding an earlier one, recording repairs, and what has changed.

import { post } from "./api.js";
import { byId, counted, h, inQuotes, options, redraw, setText } from "./dom.js";
import { feeds, follow, lastInspection, obstacle } from "./feeds.js";
import { addRows, focusRow } from "./findings.js";
import { notify } from "./notice.js";
import { upload } from "./opening.js";
import { ask } from "./question.js";
import { renderFollowed } from "./requests.js";
import { adjust, blankScenario, change, scenario, store } from "./store.js";
import { openTab } from "./tabs.js";

const NONE_YET = "There is no earlier inspection to compare with. Start a new one, or add an earlier sheet.";

const today = () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
const rowsOf = (scenarios) => scenarios.flatMap((one) => one.rows);
const latestDate = (scenarios) =>
  rowsOf(scenarios)
    .map((row) => row.date?.trim() ?? "")
    .filter((date) => /^\d{4}-\d\d-\d\d$/.test(date))
    .sort()
    .at(-1) ?? "";
const taken = (date) =>
  store.work.earlier.some((one) => one.date === date) && ["An earlier inspection has this date. Give another."];

/** `act` is given the date, and returns the faults that keep the dialog open. */
function askDate({ title, about, label, date, button, act }) {
  const [dialog, input, confirm] = ["date-dialog", "inspection-date", "confirm-inspection"].map(byId);
  const words = { "date-title": title, "date-about": about, "date-label": label, "date-fault": "" };
  for (const [id, text] of Object.entries(words)) setText(byId(id), text);
  setText(confirm, button);
  input.value = date;
  byId("date-form").onsubmit = async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    const faults = await act(input.value, () => dialog.open);
    confirm.disabled = false;
    if (faults) setText(byId("date-fault"), inQuotes(faults.join(" ")));
    else dialog.close();
  };
  dialog.showModal();
}

function archive(work, date, scenarios) {
  work.earlier.push({ date, scenarios });
  work.earlier.sort((a, b) => a.date.localeCompare(b.date));
}

async function closeInspection(date, isStillWanted) {
  const answer = taken(date) ? { errors: taken(date) } : await post("inspection/carry-over", { date });
  if (answer.errors || !isStillWanted()) return answer.errors;
  const carried = answer.scenarios;
  // A lone scenario is often named for its year.
  const fresh = carried.length > 1 ? carried : [{ ...blankScenario(), rows: rowsOf(carried) }];
  change((work) => {
    archive(work, date, work.scenarios);
    Object.assign(work, { scenarios: fresh, active: 0 });
  });
  adjust(({ view }) => Object.assign(view, { since: "", compared: [-1, 0], comparedByName: null }));
  const count = rowsOf(carried).length;
  const said = [`The inspection of ${date} is kept.`];
  if (count) said.push(`Carried over: ${counted(count, "finding")}. Change and date each one as you measure it again.`);
  if (answer.removed) said.push(`Left out, as removed by a repair: ${answer.removed}.`);
  notify([said.join(" ")]);
}

function startInspection() {
  askDate({
    title: "Start a new inspection",
    about: "The findings here are kept as an earlier inspection, and carried over to be measured again.",
    label: "Date of the inspection that you are closing",
    date: latestDate(store.work.scenarios),
    button: "Start",
    act: closeInspection,
  });
}

async function addEarlier(file) {
  const answer = await upload("sheet", file);
  if (answer.errors) return notify([`${file.name} was not opened, and nothing has changed.`, ...answer.errors], true);
  askDate({
    title: "Add an earlier inspection",
    about: `${file.name} has ${counted(rowsOf(answer.scenarios).length, "finding")}.`,
    label: "Date of that inspection",
    date: latestDate(answer.scenarios) || (file.name.match(/\d{4}-\d\d-\d\d/)?.[0] ?? ""),
    button: "Add",
    act: (date) => {
      if (taken(date)) return taken(date);
      change((work) => archive(work, date, answer.scenarios));
      adjust(({ view }) => (view.since = date));
      notify([`Added the inspection of ${date}.`, ...answer.notes]);
    },
  });
}

function recordBuilt() {
  const { built } = feeds.repairs.current;
  askDate({
    title: "Record these repairs as built",
    about: "They become part of the bridge as they were designed, and every later rating counts them.",
    label: "Date when the work was finished",
    date: today(),
    button: "Record",
    act: async (date, isStillWanted) => {
      const answer = await post("repairs/built", { date, built });
      if (answer.errors || !isStillWanted()) return answer.errors;
      change((work) => Object.assign(work.bridge, answer.bridge));
      notify([answer.notes.join(" ")]);
    },
  });
}

function foundDebonded(row) {
  addRows([{ ...row, date: today() }]);
  focusRow(scenario().rows.length - 1);
  notify(["Added a debonded finding over the whole repair. Give the length that is loose, and the date."]);
}

function repairsInPlace(repairs) {
  const item = ({ text, debonded }, n) => {
    const onclick = () => foundDebonded(debonded);
    const button = debonded && h("button", { class: "link", id: `debonded:${n}`, onclick }, "Found debonded");
    return h("li", {}, `${text} `, button);
  };
  return repairs.length > 0 && [h("h4", {}, "Repairs in place"), h("ul", {}, repairs.map(item))];
}

async function removeEarlier() {
  const { date, scenarios } = lastInspection();
  const lines = [`It has ${counted(rowsOf(scenarios).length, "finding")}. Undo brings it back, until you reload.`];
  const choices = [
    ["keep", "Keep it"],
    ["remove", "Remove it"],
  ];
  if ((await ask(`Remove the inspection of ${date}?`, lines, choices)) !== "remove") return;
  change((work) => (work.earlier = work.earlier.filter((one) => one.date !== date)));
}

function showSince() {
  store.view.since = "";
  openTab("since");
  byId("tabs-card").scrollIntoView();
}

/** What shows outside the panel. What was found before and is now missing is said beside the verdict. */
export function renderInspections() {
  const last = store.work.earlier.at(-1);
  const isWanted = last || store.view.tab === "since";
  const status = isWanted ? follow(feeds.changes, undefined, store.typing) : {};
  const seen = status.state === "updating" ? feeds.changes.last : status.answer;
  const link = (text) => h("button", { class: "link", onclick: showSince }, text);
  const [tally, lacking] = last && seen ? [seen.tally, seen.warnings.join(" ")] : ["", ""];
  redraw(byId("since-tally"), [last?.date, tally], () => tally && link(`Since ${last.date}: ${tally}`));
  redraw(byId("since-alert"), [lacking], () => lacking && h("p", {}, `${lacking} `, link("See what that may mean")));
  redraw(byId("repairs-in-place"), [JSON.stringify(seen?.repairs)], () => repairsInPlace(seen?.repairs ?? []));
  byId("record-built").hidden = Boolean(obstacle()) || !feeds.repairs.current?.built;
}

export function renderSince(wait) {
  const [last, root] = [lastInspection(), byId("since-result")];
  const dates = store.work.earlier.map((one) => one.date).reverse();
  redraw(byId("since-date"), [dates.join(), last?.date], () => last && options(dates, last.date));
  for (const node of document.querySelectorAll(".with-earlier")) node.hidden = !last;
  if (last) return renderFollowed("since", wait);
  root.dataset.state = "idle";
  redraw(root, ["idle"], () => h("p", { class: "empty" }, NONE_YET));
}

export function startInspections() {
  byId("new-inspection").onclick = startInspection;
  byId("record-built").onclick = recordBuilt;
  byId("cancel-inspection").onclick = () => byId("date-dialog").close();
  byId("remove-earlier").onclick = removeEarlier;
  byId("add-earlier").onclick = () => byId("earlier-input").click();
  byId("earlier-input").onchange = ({ target }) => {
    const [file] = target.files;
    target.value = "";
    if (file) addEarlier(file);
  };
  byId("since-date").onchange = ({ target }) => adjust(({ view }) => (view.since = target.value));
}
