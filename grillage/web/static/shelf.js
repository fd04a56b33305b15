// Where bridges are kept, and the files that belong to the open one.

import * as browser from "./browser-shelf.js";

/** Keep a photograph with the open bridge. Answers the name to write in its cell, or throws an Error that says why not. */
export async function putFile(name, blob) {
  const answer = await browser.putFile("", name, blob);
  if (answer.errors) throw new Error(answer.errors.join(" "));
  return answer.name;
}

/** The Blob that a cell of the open bridge names, or null. */
export const getFile = (name) => browser.getFile("", name);
