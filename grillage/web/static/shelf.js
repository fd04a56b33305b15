// Where bridges are kept: in the served folder, or else in this browser. Both answer alike, or with `{errors}`:
//
//   load(id, version)        {version, work, units, notes}, or {gone}. Work of the given version may be left out.
//   save({id, version, ...}) {id, version}, or {conflict} if what is stored is no longer of that version
//   remove(id)
//   aboutAll(route, asked)   the server's answer about all of the bridges

import * as browser from "./browser-shelf.js";
import * as folder from "./folder-shelf.js";
import { store } from "./store.js";

export const shelf = () => (store.setup.folder ? folder : browser);

let keepFirst = null;

/** A bridge that was never saved has no place for its files until `keep` has run. */
export const beforeFirstFile = (keep) => (keepFirst = keep);

/** Keep a photograph with the open bridge. Answers the name to write in its cell, or throws an Error that says why not. */
export async function putFile(name, blob) {
  if (!store.kept.id) await keepFirst();
  const answer = store.kept.id ? await shelf().putFile(store.kept.id, name, blob) : store.saving;
  if (!answer.name) throw new Error(answer.errors?.join(" ") ?? "The bridge is not saved.");
  return answer.name;
}

/** The Blob that a cell of the open bridge names, or null. */
export const getFile = async (name) => (store.kept.id ? shelf().getFile(store.kept.id, name) : null);
