// The form's name for a key of the bridge file, and the way from that name to its field.

import { byId, h } from "./dom.js";
import { allFields } from "./form-keys.js";
import { store } from "./store.js";

const FIELDS = allFields();
/** Each name that has been given, and its key. */
const named = new Map();

export const withoutEntries = (key) => key.replace(/\[\d+\]/g, "");
const capital = (words) => words[0].toUpperCase() + words.slice(1);
/** A label may go on from its neighbour's: "or area". */
const alone = (label) => capital(label.replace(/^(or|and of) /, ""));

/** The field of a key, or of a table the first one in it. One that the form shows for this bridge comes first. */
export function fieldOf(key) {
  const plain = withoutEntries(key);
  const own = FIELDS.filter((one) => one.key === plain);
  const found = own.length ? own : FIELDS.filter((one) => one.key.startsWith(`${plain}.`));
  return found.find(({ whens }) => whens.every((when) => when(store.work.bridge.data))) ?? found[0];
}

/** Whether a field, or a list, has just this key. */
export const hasField = (key) => FIELDS.some((one) => one.key === withoutEntries(key));

/** The key whose last part is `name`. A plain word must end only one key, and not one of the settings. */
export function keyEnding(name) {
  const keys = [...new Set(FIELDS.map((one) => one.key).filter((key) => key.endsWith(`.${name}`)))];
  return name.includes("_") || (keys.length === 1 && !/^(schedule|factors|forecast)\./.test(keys[0]))
    ? keys[0]
    : undefined;
}

/** From the form's group down to the field. A table of the file's top level is known by its group. */
function trail(key) {
  const { names, spec } = fieldOf(key);
  if (!key.includes(".") && !hasField(key)) return names.slice(0, 1);
  const entries = [...key.matchAll(/\[(\d+)\]/g)].map(([, number]) => number);
  const labels = [...names.slice(1), alone(spec.label)];
  const numbered = labels.map((label, n) =>
    entries[n] && (n < labels.length - 1 || spec.type === "repeated") ? `${label} ${entries[n]}` : label,
  );
  return [...new Set([names[0], ...numbered])];
}

export const labelOf = (key) => (fieldOf(key) ? trail(key).at(-1) : key);

/** For a message that stands away from the field: “Deck › Barrier weight”. */
export function fullName(key) {
  const name = `“${trail(key).join(" › ")}”`;
  named.set(name, key);
  return name;
}

/** Open the form at an element of it. */
export function reveal(node) {
  if (byId("show-form").getAttribute("aria-expanded") === "false") byId("show-form").click();
  node?.closest("details")?.setAttribute("open", "");
  node?.scrollIntoView({ block: "center" });
}

/** A key within a list that has no entry yet leads to the list's button. */
function goToField(key) {
  const controls = [...document.querySelectorAll('#form [id^="field:"], #form [id^="add:"]')];
  const keyOf = (node) => node.id.split(":")[1];
  const plain = withoutEntries(key);
  const node =
    controls.find((one) => keyOf(one) === key) ??
    controls.find((one) => `${withoutEntries(keyOf(one))}.`.startsWith(`${plain}.`)) ??
    controls.find((one) => plain.startsWith(`${keyOf(one)}.`));
  reveal(node);
  node?.focus();
}

/** A sentence in which each field that it names is a button to that field. */
export const withLinks = (text) =>
  text.split(/(“[^“”]*”)/).map((part) => {
    const onclick = (event) => (event.preventDefault(), goToField(named.get(part)));
    return named.has(part) ? h("a", { href: "#form", class: "to-field", onclick }, part) : part;
  });
