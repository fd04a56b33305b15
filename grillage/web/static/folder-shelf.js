// Bridges and their photographs, kept as files in the served folder. shelf.js says what each function answers.

import { base64, post } from "./api.js";

const request = (route, shelf, extra = {}) => post(`shelf/${route}`, { bridge: {}, scenarios: [], shelf, ...extra });

/** The server finds the folder's bridges for itself. */
export const aboutAll = request;

export const load = (id, version) => request("load", { id, version: version ?? "" });

export const save = ({ id, version, work, name, copyOf, agreed = false }) =>
  request("save", id ? { id, version, work, agreed } : { name, work, beside: copyOf ?? "" });

export const remove = (id) => request("remove", { id });

export const putFile = async (id, name, blob) => request("put", { id }, { upload: { name, content: await base64(blob) } });

export async function getFile(id, name) {
  const answer = await request("get", { id, name });
  return answer instanceof Blob ? answer : null;
}
