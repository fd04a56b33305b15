// Bridges and their photographs, kept in this browser's database. shelf.js says what each function answers.

import { post } from "./api.js";

const LENT_AT_ONCE = 2_000_000;
const FULL = "This browser's storage is full. Download this bridge, and delete some others to make room.";
const REFUSED = "This browser does not let the page store anything. Download your work to keep it.";

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let database = null;

function connect() {
  const request = indexedDB.open("grillage", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("bridges", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  return done(request);
}

/** What `steps` answers once all of them are stored, or `{errors}` if none is. No other tab comes between them. */
async function together(mode, steps) {
  try {
    const transaction = (await (database ??= connect())).transaction(["bridges", "files"], mode);
    const ended = new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
    const answer = await steps(transaction.objectStore("bridges"), transaction.objectStore("files"));
    if ((await ended).type === "abort") throw transaction.error;
    return answer;
  } catch (error) {
    return { errors: [error?.name === "QuotaExceededError" ? FULL : REFUSED] };
  }
}

const filesOf = (id) => IDBKeyRange.bound([id], [id, []]);

/** The server is lent each bridge whose present version it lacks. It calls a bridge by its file, KEY.toml. */
export async function aboutAll(route, asked, extra = {}) {
  const all = await together("readonly", (bridges) => done(bridges.getAll()));
  if (all.errors) return all;
  const versions = Object.fromEntries(all.map(({ id, version }) => [id, version]));
  for (let lent = {}; ; ) {
    const shelf = { ...asked, versions, lent };
    const answer = await post(`shelf/${route}`, { bridge: {}, scenarios: [], shelf, ...extra });
    answer.rows?.forEach((row) => (row.id = row.id.replace(/\.toml$/, "")));
    if (!answer.lacking) return answer;
    let size = 0;
    lent = {};
    for (const { id, work } of all.filter((one) => answer.lacking.includes(one.id))) {
      if (size > LENT_AT_ONCE) break;
      lent[id] = { bridge: work.bridge, scenarios: work.scenarios };
      size += JSON.stringify(lent[id]).length;
    }
  }
}

export const load = (id) =>
  together("readonly", async (bridges) => (await done(bridges.get(id))) ?? { gone: true });

export const save = ({ id, version, work, units, copyOf }) =>
  together("readwrite", async (bridges, files) => {
    const there = id && (await done(bridges.get(id)));
    if (id && there?.version !== version) return { conflict: true };
    const saved = { id: id ?? crypto.randomUUID(), version: crypto.randomUUID() };
    bridges.put({ ...saved, work, units });
    for (const key of copyOf ? await done(files.getAllKeys(filesOf(copyOf))) : [])
      files.put(await done(files.get(key)), [saved.id, key[1]]);
    return saved;
  });

export const remove = (id) =>
  together("readwrite", (bridges, files) => {
    bridges.delete(id);
    files.delete(filesOf(id));
    return {};
  });

export const putFile = (id, name, blob) =>
  together("readwrite", async (_, files) => {
    const plain = name.replace(/[;/\\]/g, "_").trim();
    let fresh = plain;
    for (let n = 2; await done(files.count([id, fresh])); n += 1) fresh = plain.replace(/(\.\w+)?$/, `-${n}$1`);
    files.put(blob, [id, fresh]);
    return { name: fresh };
  });

export async function getFile(id, name) {
  const found = await together("readonly", (_, files) => done(files.get([id, name])));
  return found instanceof Blob ? found : null;
}
