// Going from bridge to bridge: opening, adding and deleting one, and where a tab starts.

import { notify } from "./notice.js";
import { ask } from "./question.js";
import { catchUp, inTurn, mayLeave, saveNow } from "./saving.js";
import { shelf } from "./shelf.js";
import { adjust, blankWork, lastOpen, restore, setWork, store, wholeWork } from "./store.js";
import { seekWorst } from "./worst.js";

const FIRST_RELEASE = "grillage-1";
const BROUGHT_IN = "grillage-1-brought-in";

function show(work, kept, units) {
  if (units) store.options.units = units;
  store.view.screen = "bridge";
  setWork(wholeWork(work), kept);
}

export const openKept = (id) =>
  inTurn(async () => {
    if (!(await mayLeave())) return;
    const found = await shelf().load(id);
    if (found.gone) return notify(["That bridge has been deleted or moved."], true);
    if (found.errors) return notify(["The bridge was not opened.", ...found.errors], true);
    if (id === store.kept.id && found.version === store.kept.version) adjust(({ view }) => (view.screen = "bridge"));
    else {
      show(found.work, { id, version: found.version }, found.units);
      seekWorst();
    }
    notify(found.notes ?? []);
  });

/** Work that has no place yet is given one at its first edit, or now if it is to be `kept`. False if the user stays. */
export async function openFresh(work, { units, name = "", kept = false } = {}) {
  const opened = await inTurn(async () => {
    if (!(await mayLeave())) return false;
    show({ ...blankWork(), ...work }, { name, ...(kept && { text: "" }) }, units);
    return true;
  });
  if (opened && kept) await saveNow();
  return opened;
}

/** A file needs its name from the start. */
export async function newBridge() {
  if (!store.setup.folder) return openFresh({});
  const choices = [
    [null, "Cancel"],
    ["name", "Start"],
  ];
  const name = await ask("A new bridge", ["Its file takes this name."], choices, { label: "Name", value: "" });
  if (!name) return;
  const { bridge } = blankWork();
  bridge.data.name = name;
  await openFresh({ bridge }, { kept: true });
}

export const showList = () =>
  inTurn(async () => {
    if (!(await mayLeave())) return;
    if (store.saving.errors) setWork(blankWork(), {});
    notify([]);
    adjust(({ view }) => (view.screen = "list"));
  });

export async function deleteBridge({ id, name }) {
  const what = store.setup.folder
    ? `${id}, its sheet and its past inspections are moved to the hidden folder .removed.`
    : "Its findings, past inspections and photographs go with it. This cannot be undone.";
  const choices = [
    [null, "Keep it"],
    ["delete", "Delete"],
  ];
  if (!(await ask(`Delete ${name}?`, [what], choices))) return;
  const answer = await inTurn(() => shelf().remove(id));
  if (answer.errors) return notify([`${name} was not deleted.`, ...answer.errors], true);
  if (id === store.kept.id) setWork(blankWork(), {});
  notify([answer.movedTo ? `The files of ${name} are in ${answer.movedTo}.` : `Deleted ${name}.`]);
}

async function digest(text) {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Release 0.1.0 kept one bridge for the browser, and one for each tab. Each joins the list once, and stays where it was. */
async function bringInFirstRelease() {
  let last = null;
  for (const place of ["localStorage", "sessionStorage"]) {
    try {
      const { work, options, view } = JSON.parse(window[place].getItem(FIRST_RELEASE));
      if (!work.bridge.data || !work.scenarios[work.active].rows) continue;
      const mark = await digest(JSON.stringify([work.bridge, work.scenarios]));
      const marks = JSON.parse(localStorage.getItem(BROUGHT_IN) ?? "[]");
      if (marks.includes(mark)) continue;
      const saved = await shelf().save({ work: wholeWork(work), units: options.units });
      last = { work, options, view, kept: saved.errors ? { text: "" } : saved };
      if (!saved.errors) localStorage.setItem(BROUGHT_IN, JSON.stringify([...marks, mark]));
    } catch {
      // There is none, or it is spoilt.
    }
  }
  return last;
}

/** A reload goes on where its tab was. A new tab starts on the folder's list, or on the browser's last bridge. */
export async function startOnBridge() {
  const reloaded = restore();
  const old = store.setup.folder ? null : await bringInFirstRelease();
  if (reloaded) return void catchUp();
  if (old) {
    setWork(wholeWork(old.work, old.work.active), old.kept);
    Object.assign(store.options, old.options);
    Object.assign(store.view, old.view, { screen: "bridge" });
    return void saveNow();
  }
  store.view.screen = store.setup.folder ? "list" : "bridge";
  const id = !store.setup.folder && lastOpen();
  const found = id && (await shelf().load(id));
  if (!found?.work) return;
  show(found.work, { id, version: found.version });
  seekWorst();
}
