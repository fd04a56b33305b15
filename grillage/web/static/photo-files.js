// The files behind the names in the `photo` cells. The server cleans each one before it is kept or shown.

import { base64, post } from "./api.js";
import { counted } from "./dom.js";
import { getFile, putFile } from "./shelf.js";
import { change, store } from "./store.js";

const SMALL = 500_000;
const SUFFIX = /\.(jpe?g|png|webp|tiff?|bmp|gif|hei[cf]|avif)$/i;

export const isPhoto = (file) => SUFFIX.test(file.name);

/** As the sheet's reader parts them. */
export function namesIn(row) {
  const names = (row.photo ?? "").split(/[;\n]/).map((name) => name.trim().replace(/^"+|"+$/g, "").trim());
  return [...new Set(names.filter(Boolean))];
}

export function setNames(row, names) {
  if (names.length) row.photo = names.join("; ");
  else delete row.photo;
}

const allRows = () => store.work.scenarios.flatMap((one) => one.rows);
const allNames = () => [...new Set(allRows().flatMap(namesIn))];

/** An upright, small JPEG with no metadata. Throws an Error that says why not. */
async function clean(name, blob) {
  const largest = store.setup.limits.photo;
  if (blob.size > largest) throw new Error(`${name}: it is larger than ${largest / 1e6} MB. Save a smaller copy.`);
  const answer = await post("photo", { upload: { name: name.slice(-255), content: await base64(blob) } });
  if (answer.errors) throw new Error(answer.errors.join(" "));
  return new Blob([answer], { type: "image/jpeg" });
}

async function load(name) {
  const blob = await getFile(name);
  if (!blob) return { why: `The file ${name} was not found.` };
  const ready = blob.size <= SMALL && /\.jpe?g$/i.test(name) && (await canDraw(blob));
  return { jpeg: await base64(ready ? blob : await clean(name, blob)) };
}

const canDraw = (blob) =>
  createImageBitmap(blob).then(
    (bitmap) => bitmap.close() ?? true,
    () => false,
  );

const loaded = new Map();
let loadedFor = null;
let last = Promise.resolve();

/** `{jpeg}` in base 64, or `{why}` not. They load in turn, and one that failed is tried again when next asked for. */
export function photo(name) {
  if (loadedFor !== store.opened) {
    loaded.clear();
    loadedFor = store.opened;
  }
  if (!loaded.has(name)) {
    const opened = loadedFor;
    const loading = last.then(() => (opened === store.opened ? load(name) : {}));
    const answer = loading.catch((error) => ({ why: error.message }));
    answer.then(({ jpeg }) => !jpeg && loaded.get(name) === answer && loaded.delete(name));
    loaded.set(name, (last = answer));
  }
  return loaded.get(name);
}

/** Cameras use the same names year after year, so a kept file's name has a mark that no later sheet will give. */
function keptName(name) {
  const stem = name.replace(/(-[0-9a-f]{5}x)?\.\w+$/, "").replace(/[;"\n]/g, "_");
  return `${stem.slice(0, 60)}-${crypto.randomUUID().slice(0, 5)}x.jpg`.replace(/^[\s=+@'-]+/, "");
}

/** Clean and keep each file, and give `place` its name in the cell. Answers what went wrong. */
export async function keep(files, place) {
  const [opened, faults] = [store.opened, []];
  for (const file of files) {
    try {
      const jpeg = await clean(file.name, file);
      const name = opened === store.opened && (await putFile(keptName(file.name), jpeg));
      if (opened !== store.opened) throw new Error(`${file.name} was not added, since another bridge was opened.`);
      place(name, file);
    } catch (error) {
      faults.push(error.message ?? `${file.name}: the file cannot be read. Choose it again.`);
    }
  }
  return faults;
}

/** The names in the findings whose files cannot be shown, and that a chosen file would answer to. */
export async function awaiting(file) {
  const plain = (name) => name.split(/[/\\]/).at(-1).normalize().toLowerCase();
  const own = [plain(file.name), plain(file.name).replace(SUFFIX, "")];
  const alike = allNames().filter((name) => own.includes(plain(name)));
  const found = await Promise.all(alike.map(photo));
  return alike.filter((_, n) => !found[n].jpeg);
}

const rename = (row, old, name) =>
  setNames(
    row,
    namesIn(row).map((one) => (one === old ? name : one)),
  );

/** Put a kept file in the place of a name, in every finding that has it. */
export const relink = (old, name) =>
  change(() => allRows().forEach((row) => namesIn(row).includes(old) && rename(row, old, name)));

/** Give files that came with a sheet to the findings that name them. Answers what to tell the user. */
export async function keepPhotos(files) {
  const said = [];
  let added = 0;
  for (const file of files) {
    const names = await awaiting(file);
    const twins = files.filter((other) => other.name.toLowerCase() === file.name.toLowerCase());
    if (names.length === 1 && twins.length === 1) {
      const faults = await keep([file], (name) => relink(names[0], name));
      said.push(...faults);
      added += 1 - faults.length;
    } else {
      const why = names.length ? "several photographs have that name" : "no finding is waiting for it";
      said.push(`${file.name} was not added, since ${why}. Add it under Photo, in its finding's row.`);
    }
  }
  return added ? [`Added ${counted(added, "photograph")}.`, ...said] : said;
}

/** What a request for a report must carry. The report has a note for each that is left out. */
export async function photosToSend() {
  const sent = [];
  for (const name of allNames()) {
    const { jpeg } = await photo(name);
    if (jpeg) sent.push([name, jpeg]);
  }
  return Object.fromEntries(sent);
}
