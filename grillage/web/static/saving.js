// The open bridge is saved as it is edited. What is stored is never replaced unless this tab has seen it.

import { byId, setText } from "./dom.js";
import { notify } from "./notice.js";
import { ask } from "./question.js";
import { beforeFirstFile, shelf } from "./shelf.js";
import { adjust, change, emit, onEdit, savedPart, setWork, store, wholeWork } from "./store.js";

const PAUSE_MS = { folder: 500, browser: 0 };
const RETRY_MS = 5000;

let timer;
let turn = Promise.resolve();

/** Saves, and the opening of another bridge, take turns. */
export function inTurn(step) {
  const taken = turn.then(step);
  turn = taken.catch(() => {});
  return taken;
}

const textOf = (work) => JSON.stringify(savedPart(work));
const titleOf = (work) => work.bridge.data.name || "This bridge";

/** Edits that undo each other leave nothing to save, and a bridge that is only looked at is never written. */
export const isUnsaved = () => textOf(store.work) !== store.kept.text;

export const saveNow = (always = false) => inTurn(() => save({ always }));

async function save({ always = false, agreed = false, copyOf = null } = {}) {
  clearTimeout(timer);
  if (!always && !isUnsaved()) return adjust(() => (store.saving = {}));
  const { id, version, name, sent: sentBefore } = store.kept;
  const text = textOf(store.work);
  adjust(({ kept }) => (kept.sent = [...sentBefore.slice(-2).filter((one) => one !== text), text]));
  const work = JSON.parse(text);
  const named = name || work.bridge.data.name || "";
  const answer = await shelf().save({ id, version, work, name: String(named), units: store.options.units, agreed, copyOf });
  if (answer.conflict) return settleConflict();
  if (answer.ownSheet) return askAboutSheet(answer.ownSheet);
  if (answer.errors) {
    timer = setTimeout(saveNow, RETRY_MS);
    return adjust(() => (store.saving = answer));
  }
  store.saving = {};
  adjust(({ kept }) => Object.assign(kept, { id: answer.id, version: answer.version, text, sent: [] }));
  if (answer.readAgain) followSheet(await shelf().load(answer.id), work);
}

/** The findings of a user's sheet can follow from the bridge that was `saved`. That is no edit, so Undo passes over it. */
function followSheet({ work, version }, saved) {
  if (version !== store.kept.version) return;
  if (JSON.stringify(store.work.scenarios) !== JSON.stringify(saved.scenarios)) return;
  const now = wholeWork({ ...work, bridge: store.work.bridge }, store.work.active);
  store.kept.text = textOf(wholeWork(work));
  store.revision += 1;
  if (saved.unread) setWork(now, store.kept);
  else adjust(() => (store.work = now));
}

const putOff = (why) => adjust(() => (store.saving = { errors: [why], putOff: true }));

/** The stored work takes the place of this tab's. Undo reaches back past it only if the user was asked. */
function take(theirs, message, wasAsked = false) {
  if (!theirs.work) return;
  const work = wholeWork(theirs.work, store.work.active);
  Object.assign(store.kept, { version: theirs.version, text: textOf(work), sent: [] });
  store.saving = {};
  if (wasAsked) change(() => (store.work = work));
  else setWork(work, store.kept);
  notify([message, ...(theirs.notes ?? [])]);
}

async function settleConflict() {
  const { id, sent } = store.kept;
  const theirs = await shelf().load(id);
  if (theirs.errors) return putOff(theirs.errors.join(" "));
  // A save of this tab's own may have arrived although its answer did not.
  if (theirs.work && sent.includes(textOf(wholeWork(theirs.work)))) {
    Object.assign(store.kept, { version: theirs.version, text: textOf(wholeWork(theirs.work)) });
    return save();
  }
  const where = store.setup.folder ? "in its files, or in another tab" : "in another tab";
  const choice = theirs.gone
    ? await ask(`${titleOf(store.work)} has been deleted or moved`, ["Your changes here are not saved."], [
        [null, "Decide later"],
        ["both", "Save it as a new bridge"],
      ])
    : await ask(
        `${titleOf(store.work)} was changed elsewhere`,
        [`Since you opened it, it was changed ${where}. Your changes here are not saved yet.`],
        [
          ["both", "Keep both"],
          ["theirs", "Take theirs"],
          ["mine", "Keep mine"],
        ],
      );
  if (choice === "theirs") return take(theirs, "This is now the other version. Undo brings yours back.", true);
  if (choice === null) return putOff("It was changed elsewhere.");
  if (choice === "mine") {
    store.kept.version = theirs.version;
    return save({ always: true });
  }
  if (!theirs.gone) change(({ bridge }) => (bridge.data.name = `${bridge.data.name || "Bridge"} (my copy)`));
  Object.assign(store.kept, { id: null, version: null, name: "", text: "" });
  await save({ copyOf: id });
  if (store.kept.id && !theirs.gone) notify(["Your version is saved as a second bridge. The other is as it was."]);
}

async function askAboutSheet({ file, aside, instead }) {
  const lines = [
    `Writing over ${file} could lose what the page does not hold, such as other worksheets, columns or formulas.`,
    `To save your changes, it is moved untouched to ${aside}, and the findings go on in ${instead}.`,
  ];
  const choices = [
    ["undo", "Leave it, and drop my changes"],
    ["move", "Move it, and save"],
  ];
  const choice = await ask("Save the findings in a new sheet?", lines, choices);
  if (choice === "move") return save({ agreed: true });
  if (choice === null) return putOff(`The findings cannot be written to ${file}.`);
  change((work) => {
    const { scenarios, earlier } = JSON.parse(store.kept.text);
    Object.assign(work, { scenarios, earlier, active: Math.min(work.active, scenarios.length - 1) });
  });
  notify([`The findings are as ${file} has them. Edit it in your spreadsheet, and the page follows.`]);
}

/** Show what was changed elsewhere, or ask if this tab has changes of its own. */
export const catchUp = () =>
  inTurn(async () => {
    if (isUnsaved()) return store.saving.putOff || save();
    if (!store.kept.id || store.view.screen === "list") return;
    // What is applied from a dialog rests on the older version, so it must meet the question.
    if (document.querySelector("dialog[open]")) return;
    const theirs = await shelf().load(store.kept.id, store.kept.version);
    if (isUnsaved() || theirs.version === store.kept.version) return;
    if (theirs.work && textOf(wholeWork(theirs.work)) === store.kept.text) store.kept.version = theirs.version;
    else if (theirs.work) take(theirs, "This bridge was changed elsewhere, and is shown as it now is.");
    else if (theirs.gone) notify(["This bridge has been deleted or moved. It is shown as it last was."], true);
    else notify(["What is stored cannot be read, so the bridge is shown as it last was.", ...theirs.errors], true);
  });

/** Whether the open bridge may be put away: it is saved, or the user gives up what is not. Call it `inTurn`. */
export async function mayLeave() {
  while (isUnsaved()) {
    await save();
    if (store.saving.errors) break;
  }
  if (!isUnsaved()) return true;
  const choices = [
    [null, "Stay"],
    ["leave", "Lose the changes"],
  ];
  return Boolean(await ask(`${titleOf(store.work)} is not saved`, store.saving.errors, choices));
}

export function renderSaving() {
  const { errors } = store.saving;
  const place = store.setup.folder ? store.kept.id : "this browser";
  let state = store.kept.id ? "saved" : "new";
  if (isUnsaved()) state = errors ? "failed" : "saving";
  byId("saved").dataset.state = state;
  byId("saved").title = state === "saved" ? `In ${place}` : "";
  setText(byId("saved"), { saved: "Saved", saving: "Saving…", failed: "Not saved" }[state] ?? "");
  byId("unsaved").hidden = state !== "failed";
  setText(byId("unsaved-why"), errors?.join(" ") ?? "");
}

export function startSaving() {
  beforeFirstFile(() => saveNow(true));
  onEdit(() => {
    clearTimeout(timer);
    if (!store.saving.putOff) timer = setTimeout(saveNow, PAUSE_MS[store.setup.folder ? "folder" : "browser"]);
  });
  byId("save-again").onclick = () => saveNow().then(emit);
  byId("verdict").addEventListener("click", () => store.work.unread && catchUp());
  addEventListener("focus", catchUp);
  document.addEventListener("visibilitychange", () => (document.hidden ? store.saving.putOff || saveNow() : catchUp()));
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
}
