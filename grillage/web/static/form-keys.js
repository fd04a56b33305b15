// Which fields the form has for a bridge, and what becomes of a value when its field goes away.

import { GROUPS } from "./form-spec.js";
import { dotted, get, isTable, set } from "./paths.js";

export const pathOf = (base, spec) => [...base, ...spec.key.split(".")];

/** The way of a variant that the bridge gives, or else the first. */
export function chosenWay({ ways }, base, data) {
  const isGiven = (way) => {
    const value = get(data, pathOf(base, way));
    return value !== undefined && (way.holds?.(value) ?? true);
  };
  // A draft gives its girders' `type`, and none of their keys.
  return ways.find(isGiven) ?? ways.find(({ type }) => type && type === data.type) ?? ways[0];
}

/** Null if the file gives anything but a list of tables there. */
export function entriesAt(data, path) {
  const entries = get(data, path) ?? [];
  return Array.isArray(entries) && entries.every(isTable) ? entries : null;
}

/** The place of each value that the form shows, by a name that also says whose it is. */
function claims(data) {
  const found = new Map();
  const claim = (path, owner) => found.set(`${dotted(path)}: ${owner ?? ""}`, path);
  const visit = (specs, base) => {
    for (const spec of specs) {
      if (spec.type === "only") spec.when(data) && visit(spec.fields, base);
      else if (spec.type === "hidden unless") visit(spec.fields, base);
      else if (spec.type === "variant")
        claim(pathOf(base, chosenWay(spec, base, data)), chosenWay(spec, base, data).label);
      else if (spec.key) claim(pathOf(base, spec), spec.owner);
      if (spec.type !== "repeated") continue;
      entriesAt(data, pathOf(base, spec))?.forEach((_, n) => visit(spec.fields, [...pathOf(base, spec), n]));
    }
  };
  for (const { under, fields } of GROUPS) visit(fields, under ? [under] : []);
  return found;
}

/**
 * Make an edit that may change which fields there are. A value that loses its field is kept `aside`, out of the
 * file, and returns with its field. Gives the paths of those that were set aside.
 */
export function reshape(bridge, edit) {
  const { data } = bridge;
  const [aside, was] = [{ ...bridge.aside }, structuredClone(data)];
  const before = claims(was);
  edit(data);
  const after = claims(data);
  const edited = (path) => JSON.stringify(get(data, path)) !== JSON.stringify(get(was, path));
  const gone = [];
  for (const [name, path] of before) {
    const isWithin = gone.some((outer) => outer.every((part, n) => part === path[n]));
    if (after.has(name) || isWithin || get(was, path) === undefined) continue;
    aside[name] = get(was, path);
    if (!edited(path)) set(data, path, undefined);
    gone.push(path);
  }
  for (const [name, path] of claims(data)) {
    if (before.has(name) || !(name in aside)) continue;
    set(data, path, aside[name]);
    delete aside[name];
  }
  if (Object.keys(aside).length) bridge.aside = aside;
  else delete bridge.aside;
  return gone.filter((path) => !["{}", "[]", '""'].includes(JSON.stringify(get(was, path))));
}

/** What is set aside for a list's entries goes with them, or moves up, when one of them is removed. */
export function removeEntry(bridge, path) {
  const [list, removed] = [`${dotted(path.slice(0, -1))}[`, path.at(-1) + 1];
  set(bridge.data, path, undefined);
  const moved = Object.entries(bridge.aside ?? {}).flatMap(([name, value]) => {
    const entry = name.startsWith(list) ? parseInt(name.slice(list.length)) : 0;
    if (entry === removed) return [];
    return [[entry > removed ? name.replace(`${list}${entry}]`, `${list}${entry - 1}]`) : name, value]];
  });
  if (bridge.aside) bridge.aside = Object.fromEntries(moved);
}

/**
 * Every field and list that the form can show: its key without the numbers of entries, the names of the group and
 * the lists that hold it, and the conditions under which it is shown.
 */
export function allFields() {
  const found = [];
  const visit = (specs, base, names, whens) => {
    for (const spec of specs) {
      const add = (one, of) => found.push({ key: pathOf(base, of).join("."), spec: one, names, whens });
      for (const way of spec.ways ?? []) {
        visit(way.fields, base, names, whens);
        add({ type: "way", label: way.label }, way);
      }
      if (spec.key) add(spec, spec);
      if (spec.key && spec.fields) visit(spec.fields, pathOf(base, spec), [...names, spec.label], whens);
      else if (spec.fields) visit(spec.fields, base, names, [...whens, spec.when]);
    }
  };
  for (const { title, under, fields } of GROUPS) visit(fields, under ? [under] : [], [title], []);
  return found;
}
