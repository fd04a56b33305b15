// The scenarios, and the table of the chosen one's findings. Cells are those of the inspection sheet.

import { byId, h, options, redraw, setValue, showFault } from "./dom.js";
import { feeds, shownFaults } from "./feeds.js";
import { notify } from "./notice.js";
import { photoButton } from "./photos.js";
import { adjust, blankScenario, change, choose, scenario, store } from "./store.js";

const ORDER = ["girder", "bay", "span", "from", "to", "part", "row", "strands", "side", "face", "loss", "remaining"];
const ALWAYS = ["girder", "span", "from", "to", "part", "loss", "photo"];
const CHOICES = { face: ["", "top", "bottom"], side: ["", "left", "right"], abrupt: ["", "yes"], reviewed: ["", "yes"] };
const PLACEHOLDERS = { span: "1", date: "YYYY-MM-DD" };

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const cellId = (row, key) => `cell:${row + 1}:${key}`;

export const focusRow = (row) => byId(cellId(row, "from"))?.focus();

function hasRoom(scenarios, rows) {
  const { limits } = store.setup;
  const all = store.work.scenarios;
  const fits =
    all.length + scenarios <= limits.scenarios && all.flatMap((one) => one.rows).length + rows <= limits.findings;
  if (!fits) notify([`The page holds ${limits.scenarios} scenarios and ${limits.findings} findings at most.`], true);
  return fits;
}

export function addRows(rows) {
  if (hasRoom(0, rows.length)) change(() => scenario().rows.push(...rows));
}

/** A name that no scenario has yet. */
export function freshName(name, scenarios = store.work.scenarios) {
  const taken = new Set(scenarios.map((one) => one.name.trim().toLowerCase()));
  let fresh = name;
  for (let n = 2; taken.has(fresh.toLowerCase()); n += 1) fresh = `${name} (${n})`;
  return fresh;
}

function addScenario(name, rows, notes) {
  if (!hasRoom(1, rows.length)) return;
  change((work) => (work.active = work.scenarios.push({ name: freshName(name), rows, notes }) - 1));
  byId("scenario-name").select();
}

function removeScenario() {
  const { name } = scenario();
  change((work) => {
    work.scenarios.splice(work.active, 1);
    if (!work.scenarios.length) work.scenarios.push(blankScenario());
    work.active = Math.min(work.active, work.scenarios.length - 1);
  });
  notify([`Deleted the scenario “${name}”. Undo brings it back.`]);
}

function partChoices() {
  const { girder = [], deck = [], framing = [] } = feeds.check.last?.parts ?? {};
  return [...girder, ...deck, ...framing];
}

/** A column that holds a value or a fault is never hidden. */
function columns(faults) {
  const all = [...new Set([...ORDER, ...store.setup.columns])];
  const used = (key) => scenario().rows.some((row) => key in row) || faults.some((fault) => fault.key === key);
  const asked = scenario().rows.flatMap((row) => feeds.check.last?.parts?.askedFor[row.part] ?? []);
  if (store.work.earlier.length) asked.push("date"); // It marks a finding as measured again.
  return all.filter((key) => store.view.allColumns || ALWAYS.includes(key) || asked.includes(key) || used(key));
}

function cell(row, n, key) {
  const id = cellId(n, key);
  const oninput = ({ target }) => change(() => (scenario().rows[n][key] = target.value), id);
  const shared = { id, "aria-label": `Finding ${n + 1}, ${key}`, "aria-describedby": `row-fault:${n}`, oninput };
  const choices = key === "part" ? partChoices() : CHOICES[key];
  const typed = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", placeholder: PLACEHOLDERS[key] };
  const input = choices
    ? h("select", shared, options(choices, row[key] ?? ""))
    : h("input", { ...shared, ...typed, value: row[key] });
  const control = key === "photo" ? photoButton(row, n, id) : input;
  return h("td", { class: `column-${key}`, "data-label": capital(key) }, control);
}

function table(keys) {
  const body = (row, n) => {
    const onclick = () => {
      change(() => scenario().rows.splice(n, 1));
      byId("add-finding").focus();
    };
    const remove = h(
      "button",
      { class: "icon", "aria-label": `Remove finding ${n + 1}`, title: "Remove", onclick },
      "×",
    );
    const number = h("th", { scope: "row" }, h("span", { class: "number-badge" }, n + 1));
    const fault = h("p", { class: "fault", id: `row-fault:${n}` });
    return [
      h(
        "tr",
        {},
        number,
        keys.map((key) => cell(row, n, key)),
        h("td", { class: "remove" }, remove),
      ),
      h("tr", { class: "fault-row" }, h("td"), h("td", { colspan: keys.length + 1 }, fault)),
    ];
  };
  const guide = feeds.check.last?.parts.guide ?? {};
  const head = h(
    "tr",
    {},
    h("td"),
    keys.map((key) => h("th", { scope: "col", class: `column-${key}`, title: guide[key] }, capital(key))),
    h("td", { class: "remove" }),
  );
  return h("table", { class: "findings" }, h("thead", {}, head), h("tbody", {}, scenario().rows.map(body)));
}

const EMPTY = "No findings yet. Drag along a girder in the plan, add a finding here, or load a sheet.";

export function renderFindings() {
  const { scenarios, active } = store.work;
  const all = shownFaults().findings;
  const faults = all.filter((fault) => fault.scenario === active);
  const names = scenarios.map(({ name }, n) => [n, name + (all.some((f) => f.scenario === n) ? " (has a fault)" : "")]);
  redraw(byId("scenario"), [JSON.stringify(names), active], () => options(names, active));
  setValue(byId("scenario-name"), scenario().name);
  const named = faults.find((fault) => fault.row === undefined);
  showFault(byId("scenario-fault"), [byId("scenario-name")], named?.text ?? "");
  byId("all-columns").checked = store.view.allColumns;

  const keys = columns(faults);
  redraw(byId("findings"), [store.revision, keys.join(), partChoices().join()], () =>
    scenario().rows.length ? table(keys) : h("p", { class: "empty" }, EMPTY),
  );
  scenario().rows.forEach((row, n) => {
    // A finding runs its whole span only while both of its ends are empty.
    const isWhole = !row.from?.trim() && !row.to?.trim();
    byId(cellId(n, "from")).placeholder = isWhole ? "start" : "";
    byId(cellId(n, "to")).placeholder = isWhole ? "end" : "";
    const own = faults.filter((fault) => fault.row === n);
    showFault(byId(`row-fault:${n}`), [], own.map((fault) => `${capital(fault.key)}: ${fault.text}`).join(" "));
    for (const key of keys)
      byId(cellId(n, key)).setAttribute(
        "aria-invalid",
        own.some((f) => f.key === key),
      );
  });
}

export function startFindings() {
  byId("scenario").onchange = ({ target }) => choose(Number(target.value));
  byId("scenario-name").oninput = ({ target }) => change(() => (scenario().name = target.value), "scenario-name");
  byId("new-scenario").onclick = () => addScenario("Scenario", []);
  byId("copy-scenario").onclick = () => addScenario(scenario().name, structuredClone(scenario().rows), scenario().notes);
  byId("delete-scenario").onclick = removeScenario;
  byId("all-columns").onchange = ({ target }) => adjust(({ view }) => (view.allColumns = target.checked));
  byId("add-finding").onclick = () => {
    addRows([{ part: partChoices()[0] ?? "" }]);
    byId(cellId(scenario().rows.length - 1, "girder"))?.focus();
  };
}
