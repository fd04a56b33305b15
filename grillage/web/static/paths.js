// Keys of the bridge file, as lists of names and indices.

export const isTable = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

/** The name that the server's messages use: `girders.cover_plates[2].size`. */
export const dotted = (path) =>
  path.map((part, n) => (typeof part === "number" ? `[${part + 1}]` : n ? `.${part}` : part)).join("");

export const get = (data, path) => path.reduce((value, part) => value?.[part], data);

/** These tables say what kind of thing is described, so they stay when they are empty. */
const KEPT = new Set(["deck", "girders", "section", "stem", "precast", "frame", "crews"]);

/** `undefined` removes the key, and with it an optional table or list that is left empty. */
export function set(data, path, value) {
  const [part, ...rest] = path;
  if (rest.length) {
    if (data[part] === null || typeof data[part] !== "object") data[part] = typeof rest[0] === "number" ? [] : {};
    set(data[part], rest, value);
    if (!Object.keys(data[part]).length && !Array.isArray(data) && !KEPT.has(part)) delete data[part];
  } else if (value !== undefined) data[part] = value;
  else if (Array.isArray(data)) data.splice(part, 1);
  else delete data[part];
}

/** Every key with its value, but for those that `shown` holds. A list that has no field at all counts as one key. */
export function otherKeys(value, shown, path = []) {
  const key = dotted(path);
  if (path.length && shown.has(key)) return [];
  const hasFields = !path.length || [...shown].some((one) => one.startsWith(`${key}.`) || one.startsWith(`${key}[`));
  const inner = value !== null && typeof value === "object" ? Object.entries(value) : [];
  const opens = isTable(value) ? (hasFields || inner.length > 0) && !("$toml" in value) : hasFields && inner.length > 0;
  if (!opens) return [{ path, value }];
  return inner.flatMap(([name, item]) => otherKeys(item, shown, [...path, isTable(value) ? name : Number(name)]));
}
