// The bridge form: its groups and repeated tables, the keys that it has no field for, and its faults.

import { byId, h, options, redraw, showFault } from "./dom.js";
import { shownFaults } from "./feeds.js";
import { choose, faultSlot, field } from "./fields.js";
import { chosenWay, entriesAt, pathOf, removeEntry } from "./form-keys.js";
import { GROUPS } from "./form-spec.js";
import { labelOf } from "./labels.js";
import { dotted, get, isTable, otherKeys, set } from "./paths.js";
import { change, store } from "./store.js";

const OTHER = "Other keys";
const opened = new Map([...GROUPS.map((group) => [group.title, Boolean(group.open)]), [OTHER, true]]);
const data = () => store.work.bridge.data;
const put = (path, value) => change((work) => set(work.bridge.data, path, structuredClone(value)));

/** `shown` gathers the keys that got a field. */
function build(specs, base, shown) {
  return specs.map((spec) => {
    if (spec.type === "only") return spec.when(data()) && build(spec.fields, base, shown);
    if (spec.type === "variant") return variant(spec, base, shown);
    if (spec.type === "subheading") return h("h3", { class: "wide" }, spec.label);
    if (spec.type === "hidden unless") {
      const node = h("div", { class: "sometimes" }, build(spec.fields, base, shown));
      return Object.assign(node, { isWanted: spec.when });
    }
    const path = pathOf(base, spec);
    if (spec.type === "repeated") return repeated(spec, path, shown);
    const node = field(spec, path);
    if (node) shown.add(dotted(path));
    return node;
  });
}

/** The file's `type` only repeats what its girders say, and a draft needs nothing of another kind of girder. */
function changeKind(bridge, was, way) {
  if (bridge.type !== undefined) bridge.type = way.type;
  const needs = bridge.on_file?.needs;
  const ofAnyKind = (key) => !/^girders\.(?!(count|spacing|fy|bearing_length|end_length)$)/.test(key);
  if (Array.isArray(needs) && was.type !== way.type) bridge.on_file.needs = needs.filter(ofAnyKind);
}

function variant(spec, base, shown) {
  const { label, ways } = spec;
  const chosen = chosenWay(spec, base, data());
  const path = pathOf(base, chosen);
  const isKind = dotted(base) === "girders";
  if (isKind && data().type === chosen.type) shown.add("type");
  const id = `kind:${dotted(path.slice(0, -1))}`;
  const onchange = ({ target }) =>
    choose((bridge) => {
      const way = ways[target.value];
      set(bridge, path, undefined);
      set(bridge, pathOf(base, way), structuredClone(way.first));
      if (isKind) changeKind(bridge, chosen, way);
    });
  const labels = ways.map((way, n) => [n, way.label]);
  const select = h("select", { id, onchange }, options(labels, ways.indexOf(chosen)));
  const slot = isTable(get(data(), path) ?? chosen.first) && faultSlot(dotted(path));
  return [
    h("div", { class: "field wide" }, h("label", { for: id }, label), select, slot),
    build(chosen.fields, base, shown),
  ];
}

function repeated(spec, path, shown) {
  const entries = entriesAt(data(), path);
  if (!entries) return null;
  if (!entries.length) shown.add(dotted(path));
  const addId = `add:${dotted(path)}`;
  const entry = (_, n) => {
    const title = `${spec.label} ${n + 1}`;
    const onclick = () => {
      change((work) => removeEntry(work.bridge, [...path, n]));
      byId(addId).focus();
    };
    return h(
      "fieldset",
      { class: "entry wide", id: `entry:${dotted([...path, n])}` },
      h("legend", {}, title),
      h("button", { class: "icon", "aria-label": `Remove ${title}`, title: "Remove", onclick }, "×"),
      faultSlot(dotted([...path, n])),
      h("div", { class: "fields" }, build(spec.fields, [...path, n], shown)),
    );
  };
  const onclick = () => {
    const added = [...path, entries.length];
    put(added, spec.first);
    byId(`entry:${dotted(added)}`)
      .querySelector("input, select")
      .focus();
  };
  const add = h(
    "button",
    { class: "add", id: addId, onclick },
    `Add ${spec.label[0].toLowerCase()}${spec.label.slice(1)}`,
  );
  return [entries.map(entry), h("div", { class: "wide" }, add, faultSlot(dotted(path)))];
}

function group(title, count, ...content) {
  const ontoggle = ({ target }) => opened.set(title, target.open);
  const summary = h("summary", {}, title, count > 0 && h("span", { class: "count" }, count));
  return h("details", { open: opened.get(title), ontoggle }, summary, content);
}

function other(keys) {
  const row = ({ path, value }) => {
    const key = dotted(path);
    const remove = { class: "icon", "aria-label": `Remove ${key}`, title: "Remove" };
    return h(
      "li",
      {},
      h("code", {}, `${key} = ${value?.$toml ?? JSON.stringify(value)}`),
      h("button", { ...remove, onclick: () => put(path, undefined) }, "×"),
      faultSlot(key),
    );
  };
  const note = "The opened file has these too. They are saved as they are: remove them here, or edit the file's text.";
  const list = h("ul", { id: "other-keys" }, keys.map(row));
  return keys.length > 0 && group(OTHER, keys.length, h("p", { class: "hint" }, note), list);
}

function form() {
  const shown = new Set(data().format === 1 ? ["format"] : []);
  const groups = GROUPS.map(({ title, under, hint, fields }) => {
    const body = h("div", { class: "fields" }, build(fields, under ? [under] : [], shown));
    const count = body.querySelectorAll(".entry").length;
    return group(title, count, body, hint && h("p", { class: "hint" }, hint));
  });
  return [faultSlot(""), groups, other(otherKeys(data(), shown))];
}

/** A fault goes to its own key's slot, or else to that of the nearest table that holds the key. */
function showFaults(root, faults) {
  const slots = new Map([...root.querySelectorAll(".fault")].map((slot) => [slot.dataset.key, slot]));
  const placed = new Map([...slots.values()].map((slot) => [slot, []]));
  for (const fault of faults) {
    let key = fault.key;
    while (!slots.has(key)) key = key.replace(/(^|\.)[^.[]*$|\[[^[]*$/, "");
    const rest = fault.key.slice(key.length).replace(/^\./, "");
    placed
      .get(slots.get(key))
      .push({ ...fault, text: rest && !/^\[\d+\]$/.test(rest) ? `${labelOf(fault.key)}: ${fault.text}` : fault.text });
  }
  for (const [slot, found] of placed) {
    const text = found.map((fault) => fault.text).join(" ");
    const controls = slot.parentNode.matches(".field") ? slot.parentNode.querySelectorAll("input, select") : [];
    if (text && !slot.textContent) slot.closest("details")?.setAttribute("open", "");
    slot.classList.toggle(
      "missing",
      found.every((fault) => fault.missing),
    );
    showFault(slot, controls, text);
  }
}

export function renderForm() {
  const root = byId("form");
  redraw(root, [store.revision, store.options.units], form);
  for (const node of root.querySelectorAll(".sometimes")) node.hidden = !node.isWanted(data());
  showFaults(root, shownFaults().bridge);
}
