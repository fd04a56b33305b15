// The work, which can be undone, and the view of it. Both are saved in the browser at each change.

const KEY = "grillage-1";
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

export const store = {
  work: blankWork(),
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
  saved: true,
  typing: false,
};

export const scenario = () => store.work.scenarios[store.work.active];

const listeners = [];
const undone = [];
const done = [];
let typingIn = null;
let typingTimer;

export const subscribe = (listener) => listeners.push(listener);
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
  commit();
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
  commit();
}

export const undo = () => travel(done, undone);
export const redo = () => travel(undone, done);
export const canUndo = () => done.length > 0;
export const canRedo = () => undone.length > 0;

/** Each tab reloads its own work, and a new tab starts from the last that was saved. */
function commit() {
  const text = JSON.stringify({ work: store.work, options: store.options, view: store.view });
  try {
    sessionStorage.setItem(KEY, text);
    localStorage.setItem(KEY, text);
    store.saved = true;
  } catch {
    store.saved = false;
  }
  emit();
}

/** Whether there was work to restore. */
export function restore() {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
    if (!kept.work.bridge.data || !kept.work.scenarios[kept.work.active].rows) return false;
    store.work = { ...blankWork(), ...kept.work };
    Object.assign(store.options, kept.options);
    Object.assign(store.view, kept.view);
    return true;
  } catch {
    return false;
  }
}
