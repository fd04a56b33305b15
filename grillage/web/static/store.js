// The open bridge's work, which can be undone, and the view of it. saving.js stores the work.

const KEY = "grillage-2";
const UNDO_STEPS = 100;
const TYPING_MS = 600;

export const blankWork = () => ({
  bridge: { text: "", data: { format: 1, deck: {}, girders: {} } },
  scenarios: [blankScenario()],
  active: 0,
  /** Past inspections, oldest first, each as `{date, scenarios}`. */
  earlier: [],
});

export const blankScenario = () => ({ name: "Inspection", rows: [] });

/** The work without the choice of the scenario on show. */
export const savedPart = ({ bridge, scenarios, earlier, active: _, ...rest }) => ({ bridge, scenarios, earlier, ...rest });

export const wholeWork = (saved, active = 0) => ({
  ...blankWork(),
  ...saved,
  active: Math.min(active, saved.scenarios.length - 1),
});

const nowhere = (work) => ({ id: null, version: null, name: "", text: JSON.stringify(savedPart(work)), sent: [] });

export const store = {
  work: blankWork(),
  /** Where the work is stored, the `version` and `text` last seen there, and the texts `sent` with no answer yet. */
  kept: nowhere(blankWork()),
  /** The `errors` of the last save. */
  saving: {},
  /** Rises when another bridge is opened. */
  opened: 0,
  options: {
    units: "us",
    method: "lrfr",
    distribution: "grillage",
    target: "restore",
    option: "",
    start: "",
    catalogue: "",
    policy: "",
  },
  view: {
    screen: "bridge",
    panel: "",
    policyFile: "",
    tab: "scenarios",
    form: true,
    effect: "moment",
    trucks: "governing",
    allColumns: false,
    tool: { part: "", loss: "25%", face: "top" },
    compared: [-1, 0],
    repairs: true,
    studies: [],
    fileDraft: null,
  },
  /** From the server: examples, columns, shapes and limits. */
  setup: null,
  /** Rises when the work changes other than by typing, so that its fields must be built again. */
  revision: 0,
  typing: false,
};

export const scenario = () => store.work.scenarios[store.work.active];

const listeners = [];
const editListeners = [];
const undone = [];
const done = [];
let typingIn = null;
let typingTimer;

export const subscribe = (listener) => listeners.push(listener);
/** Told of each change to the work, by Undo or by the opening of another bridge too. */
export const onEdit = (listener) => editListeners.push(listener);
export const emit = () => listeners.forEach((listener) => listener());

/** Change the work. Keystrokes in one field, named by `field`, are undone together. */
export function change(edit, field = null) {
  if (field === null || field !== typingIn) done.push(JSON.stringify(store.work));
  done.splice(0, done.length - UNDO_STEPS);
  undone.length = 0;
  typingIn = field;
  edit(store.work);
  if (field === null) store.revision += 1;
  else noteTyping();
  edited();
}

/** Change the options or the view. */
export function adjust(edit) {
  edit(store);
  commit();
}

export function choose(index) {
  typingIn = null;
  store.revision += 1;
  adjust(({ work }) => (work.active = index));
}

/** Faults are held back for a moment, so that "8" is not faulted on its way to "8 in". */
export function noteTyping() {
  store.typing = true;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => {
    store.typing = false;
    emit();
  }, TYPING_MS);
}

function travel(from, to) {
  if (!from.length) return;
  to.push(JSON.stringify(store.work));
  store.work = JSON.parse(from.pop());
  typingIn = null;
  store.revision += 1;
  edited();
}

export const undo = () => travel(done, undone);
export const redo = () => travel(undone, done);
export const canUndo = () => done.length > 0;
export const canRedo = () => undone.length > 0;

/** Put other work on show. Undo does not reach back into what was there before. */
export function setWork(work, kept) {
  if (!kept?.id || kept.id !== store.kept.id) {
    const compared = work.scenarios.length > 1 ? [0, 1] : [-1, 0];
    Object.assign(store.view, { compared, comparedByName: null, since: "" });
  }
  store.work = work;
  store.kept = { ...nowhere(work), ...kept };
  store.saving = {};
  store.view.fileDraft = null;
  done.length = undone.length = 0;
  typingIn = null;
  store.opened += 1;
  store.revision += 1;
  edited();
}

function edited() {
  editListeners.forEach((listener) => listener());
  commit();
}

/** Each folder has its own settings, and so has the browser's list. */
const storageKey = () => `${KEY} ${store.setup.folder ?? ""}`;

function remember(place, value) {
  try {
    window[place].removeItem(storageKey());
    window[place].setItem(storageKey(), JSON.stringify(value));
  } catch {
    // Saving does not depend on this, and says so itself if it fails.
  }
}

function remembered(place) {
  try {
    return JSON.parse(window[place].getItem(storageKey()));
  } catch {
    return null;
  }
}

/** The tab remembers even what is not saved yet, for a reload. A new tab starts from the last settings. */
function commit() {
  const { work, kept, options, view } = store;
  remember("sessionStorage", { work, kept, options, view });
  remember("localStorage", { id: kept.id, options, view: { ...view, fileDraft: null } });
  emit();
}

export const lastOpen = () => remembered("localStorage")?.id;

/** Whether this tab had work of its own to restore. */
export function restore() {
  const own = remembered("sessionStorage");
  const { options, view } = own ?? remembered("localStorage") ?? {};
  Object.assign(store.options, options);
  Object.assign(store.view, view);
  if (!own?.work?.bridge?.data || !own.work.scenarios?.[own.work.active]?.rows) return false;
  Object.assign(store, { work: own.work, kept: own.kept });
  return true;
}
