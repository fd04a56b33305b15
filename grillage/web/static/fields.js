// One field of the bridge form. What is typed goes into the bridge file as it is: the server reads it.

import { h, options } from "./dom.js";
import { reshape } from "./form-keys.js";
import { labelOf } from "./labels.js";
import { notify } from "./notice.js";
import { dotted, get, set } from "./paths.js";
import { example } from "./quantities.js";
import { change, store } from "./store.js";

const isPlain = (value) => typeof value === "string" || typeof value === "number";
const isPlainList = (value) => isPlain(value) || (Array.isArray(value) && value.every(isPlain));
const isPairs = (value) => Array.isArray(value) && value.every(HOLDS.plate);
const isDate = (value) => isPlain(value) || typeof value?.$toml === "string";
const asNumber = (text) => (/^\d{1,9}(\.\d{1,9})?$/.test(text) ? Number(text) : text);
const dates = (value) => joined([value ?? []].flat().map((one) => one.$toml ?? one));
const joined = (value) => [value ?? []].flat().join("; ");

function split(text, separator, always) {
  const parts = text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);
  return parts.length > 1 || always ? parts : parts[0];
}

// A comma never parts two dimensions: "3 ft, 3 in" and "2,5 m" are each one.
const TYPED = {
  text: { holds: isPlain, read: (text) => text },
  number: { holds: isPlain, read: asNumber },
  list: {
    holds: (value) => isPlainList(value) || isPlainList([value.left, value.right]),
    read: (text, spec) => split(text, ";", spec.always),
    show: (value) => joined(value?.left === undefined ? value : [value.left, value.right]),
  },
  date: { holds: isDate, read: (text) => text, show: dates },
  dates: { holds: (value) => [value].flat().every(isDate), read: (text) => split(text, ";", true), show: dates },
  curve: {
    holds: (value) => isPlain(value) || isPairs(value),
    read: (text) =>
      /\bat\b/.test(text) ? TYPED.points.read(text).map((point) => point.reverse().map(asNumber)) : asNumber(text),
    show: (value) => joined(Array.isArray(value) ? value.map(([trucks, factor]) => `${factor} at ${trucks}`) : value),
  },
  strips: {
    holds: (value) => isPairs(value) || HOLDS.plate(value),
    read: (text) => split(text, ";", true).map((strip) => split(strip, /\bto\b/, true)),
    show: (value) => joined((HOLDS.plate(value) ? [value] : value)?.map((pair) => pair.join(" to "))),
  },
  points: {
    holds: isPairs,
    read: (text) => split(text, ";", true).map((point) => split(point, /\bat\b/, true)),
    show: (value) => joined(value?.map((pair) => pair.join(" at "))),
  },
  numbers: { holds: isPlainList, read: (text) => split(text, /[;,\s]/, true).map(asNumber) },
};

const HOLDS = {
  needs: (value) => Array.isArray(value) && value.every(isPlain),
  flag: (value) => typeof value === "boolean",
  choice: (value) => isPlain(value) || typeof value === "boolean",
  plate: (value) => Array.isArray(value) && value.length === 2 && value.every(isPlain),
};

const placeholder = (text, spec) => (/\d/.test(text) || spec.isExample ? `e.g. ${text}` : text);

/** What a field gives the file. Typing the words that stand in an empty field leaves it empty; `all` is a value. */
export function readTyped(spec, typed) {
  const text = typed.trim();
  const isUsual = text !== "all" && text.toLowerCase() === placeholder(example(spec), spec).toLowerCase();
  return text && !isUsual ? TYPED[spec.type].read(text.replace(/^e\.g\. /, ""), spec) : undefined;
}

const write = (path, value) => change((work) => set(work.bridge.data, path, value), dotted(path));

/** For a choice, which may bring other fields. */
export function choose(edit) {
  let gone = [];
  change((work) => (gone = reshape(work.bridge, edit)));
  const labels = [...new Set(gone.map((path) => labelOf(dotted(path)).toLowerCase()))];
  if (gone.length) notify([`Set aside until you choose that kind again: ${labels.join(", ")}.`]);
}

const pick = (path, value) => choose((data) => set(data, path, value));

function typedInput(spec, path, value, shared) {
  return h("input", {
    ...shared,
    value: (TYPED[spec.type].show ?? joined)(value),
    placeholder: placeholder(example(spec), spec),
    list: spec.suggest,
    inputmode: spec.type === "number" ? "decimal" : null,
    oninput: ({ target }) => write(path, readTyped(spec, target.value)),
  });
}

function plateInputs(spec, path, value, shared) {
  const examples = example(spec).split(" × ");
  const inputs = [spec.first ?? "width", spec.second ?? "thickness"].map((name, n) =>
    h("input", {
      ...shared,
      id: n ? `${shared.id}:thickness` : shared.id,
      "aria-label": `${spec.label}, ${name}`,
      title: name,
      value: value?.[n],
      placeholder: placeholder(examples[n], spec),
      oninput: () => {
        const sizes = inputs.map((input) => input.value.trim());
        write(path, sizes.some(Boolean) ? sizes : undefined);
      },
    }),
  );
  return h("div", { class: "plate" }, inputs[0], h("span", { "aria-hidden": "true" }, "×"), inputs[1]);
}

function choiceInput(spec, path, value, shared) {
  const usual = spec.choices.find((one) => Array.isArray(one) && one[1] === value);
  const values = spec.choices.map((one) => [one].flat()[0]);
  const onchange = ({ target }) => pick(path, target.value ? (values[target.selectedIndex] ?? value) : undefined);
  return h("select", { ...shared, onchange }, options(spec.choices, usual ? "" : (value ?? "")));
}

function flagInput(spec, path, value, shared) {
  const onchange = ({ target: { checked } }) =>
    pick(path, checked === spec.usual && !spec.assumed ? undefined : checked);
  return h("input", { ...shared, type: "checkbox", checked: value ?? spec.usual, onchange });
}

function confirmation(spec, path) {
  const confirm = { class: "link", id: `confirm:${dotted(path)}`, "aria-label": `Confirm: ${spec.label}` };
  const button = h("button", { ...confirm, onclick: () => pick(path, spec.usual) }, "Confirm");
  return h("span", { class: "hint" }, "Assumed. ", button);
}

/** What a draft still lacks. One that does not apply to the bridge is taken off the list. */
function needsList(spec, path, value, shared) {
  const item = (key, n) => {
    const remove = { class: "icon", "aria-label": `Not needed: ${labelOf(key)}`, title: "It does not apply" };
    return h("li", {}, labelOf(key), h("button", { ...remove, onclick: () => pick([...path, n], undefined) }, "×"));
  };
  return h("ul", { id: shared.id, class: "needs" }, value?.length ? value.map(item) : h("li", {}, "Nothing."));
}

const INPUTS = { needs: needsList, plate: plateInputs, choice: choiceInput, flag: flagInput };

export const faultSlot = (key) => h("p", { class: "fault", id: `fault:${key}`, "data-key": key });

/** Null where the file gives the key in a form that the field cannot show. */
export function field(spec, path) {
  const [key, value] = [dotted(path), get(store.work.bridge.data, path)];
  if (value !== undefined && !(HOLDS[spec.type] ?? TYPED[spec.type].holds)(value)) return null;
  const shared = {
    id: `field:${key}`,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-required": spec.needed ? "true" : null,
    "aria-describedby": `fault:${key}`,
  };
  const input = (INPUTS[spec.type] ?? typedInput)(spec, path, value, shared);
  const label = h("label", { for: shared.id, class: spec.needed ? "needed" : null }, spec.label);
  const classes = `field ${spec.type}${spec.wide || spec.type === "plate" ? " wide" : ""}`;
  return h(
    "div",
    { class: classes },
    spec.type === "flag" ? [input, label] : [label, input],
    spec.assumed && value === undefined && confirmation(spec, path),
    spec.hint && h("p", { class: "hint" }, spec.hint),
    faultSlot(key),
  );
}
