// Opening examples and files, and editing the bridge file as text. A refusal leaves the work as it was.

import { base64, post } from "./api.js";
import { newBridge, openFresh } from "./bridges.js";
import { byId, counted, h, setText, setValue } from "./dom.js";
import { freshName } from "./findings.js";
import { applyPolicy } from "./list.js";
import { notify } from "./notice.js";
import { isPhoto, keepPhotos } from "./photo-files.js";
import { ask } from "./question.js";
import { adjust, blankScenario, change, store } from "./store.js";
import { seekWorst } from "./worst.js";

export async function upload(kind, file, asked = {}) {
  const { upload: largest } = store.setup.limits;
  if (file.size > largest) return { errors: [`${file.name}: the page takes files of up to ${largest / 1e6} MB.`] };
  try {
    return await post(`open/${kind}`, { ...asked, upload: { name: file.name, content: await base64(file) } });
  } catch {
    return { errors: [`${file.name}: the file cannot be read. Choose it again.`] };
  }
}

function refused(answer, what) {
  if (answer.errors) notify([`${what} was not opened, and nothing has changed.`, ...answer.errors], true);
  return Boolean(answer.errors);
}

/** An example joins the list at its first edit. */
async function openExample(name) {
  const answer = await post("open/example", { example: name });
  if (refused(answer, name)) return;
  const { bridge, scenarios = [blankScenario()], units } = answer;
  await openFresh({ bridge, scenarios }, { units, name });
}

/** The sheets' scenarios after those of `before` that have findings, with what to say of them. */
async function readSheets(files, before, asked) {
  const scenarios = before.filter((one) => one.rows.length);
  const [first, said] = [scenarios.length, []];
  for (const file of files) {
    const answer = await upload("sheet", file, asked);
    if (answer.errors) return answer;
    for (const one of answer.scenarios) scenarios.push({ ...one, name: freshName(one.name, scenarios) });
    const findings = counted(answer.scenarios.flatMap((one) => one.rows).length, "finding");
    said.push(`${file.name}: added ${findings} in ${counted(answer.scenarios.length, "scenario")}.`, ...answer.notes);
  }
  const { limits } = store.setup;
  if (scenarios.length > limits.scenarios || scenarios.flatMap((one) => one.rows).length > limits.findings)
    return { errors: ["With those already here, there are too many scenarios or findings. Delete some."] };
  return { scenarios: scenarios.length ? scenarios : [blankScenario()], first, said };
}

const selection = (files) => (files.length > 1 ? "The selection" : files[0].name);

/** They go to the findings that name them. One that cannot be added is a note, and the sheet stays open. */
async function addPhotos(photos, said) {
  if (photos.length) notify([...said, ...(await keepPhotos(photos))]);
}

/** The sheet from the field takes the place of what was carried over from last time, if the user says so. */
async function scenariosToKeep() {
  const { scenarios, earlier } = store.work;
  const isCarried = (one) => one.rows.some((row) => row.notes?.includes("[Last time"));
  if (store.view.screen === "list" || !earlier.length || !scenarios.some(isCarried)) return scenarios;
  const lines = ["The findings here were carried over from last time. Any changes that you made to them would go too."];
  const choices = [
    ["beside", "Add it as another scenario"],
    ["instead", "Replace them"],
  ];
  const choice = await ask("Does this sheet replace the findings here?", lines, choices);
  return choice && scenarios.filter((one) => choice === "beside" || !isCarried(one));
}

async function addSheets(chosen) {
  const [photos, files] = [chosen.filter(isPhoto), chosen.filter((file) => !isPhoto(file))];
  if (!files.length && store.view.screen !== "list") return addPhotos(photos, []);
  const [opened, before] = [store.opened, JSON.stringify(store.work)];
  const kept = await scenariosToKeep();
  if (!kept) return;
  let read = await readSheets(files, kept);
  if (store.view.screen === "list" || store.work.unread) read = { errors: ["Choose a sheet along with its bridge file."] };
  else if (opened !== store.opened || before !== JSON.stringify(store.work))
    read = { errors: ["The work changed while it was being read. Load it again."] };
  if (refused(read, selection(chosen))) return;
  change((work) => Object.assign(work, { scenarios: read.scenarios, active: read.first }));
  seekWorst();
  notify(read.said);
  await addPhotos(photos, read.said);
}

/** A bridge and its sheets join the list together, beside the bridges that are there. */
async function addBridge(file, others) {
  const [photos, sheets] = [others.filter(isPhoto), others.filter((one) => !isPhoto(one))];
  const answer = await upload("bridge", file);
  if (refused(answer, selection([file, ...sheets]))) return;
  const { bridge, units } = answer;
  const read = await readSheets(sheets, [], { bridge, options: { ...store.options, units: units ?? store.options.units } });
  if (refused(read, selection([file, ...sheets]))) return;
  if (!(await openFresh({ bridge, scenarios: read.scenarios }, { units, name: file.name, kept: true }))) return;
  seekWorst();
  const copied = store.setup.folder && store.kept.id ? [`${file.name} is copied into the folder as ${store.kept.id}.`] : [];
  notify([...copied, ...read.said]);
  await addPhotos(photos, [...copied, ...read.said]);
}

/** Every file is read before anything changes, so all of them are opened or none is. */
async function openFiles(files) {
  const bridges = files.filter((file) => /\.toml$/i.test(file.name));
  const sheets = files.filter((file) => !bridges.includes(file));
  if (bridges.length > 1) refused({ errors: ["Choose one bridge file at a time."] }, "The selection");
  else if (bridges.length) await addBridge(bridges[0], sheets);
  else await addSheets(sheets);
}

async function openCatalogue([file]) {
  const answer = await upload("catalogue", file);
  if (!refused(answer, file.name)) adjust(({ options }) => (options.catalogue = answer.text));
}

async function openPolicy([file]) {
  const answer = await upload("policy", file);
  if (refused(answer, file.name)) return;
  applyPolicy({ text: answer.text });
  notify([`${answer.about}. It holds for every bridge until you remove it, and a bridge's own keys win.`]);
}

function removePolicy() {
  applyPolicy(null);
  notify(["The policy is removed."]);
}

const setDraft = (text) => adjust(({ view }) => (view.fileDraft = text));

async function editText() {
  const answer = await post("download/bridge.toml");
  if (refused(answer, "The file's text")) return;
  setText(byId("file-fault"), "");
  setDraft(await answer.text());
}

async function applyText() {
  const answer = await upload("bridge", new File([store.view.fileDraft], "bridge.toml"));
  if (answer.errors) return setText(byId("file-fault"), answer.errors.join(" "));
  change((work) => Object.assign(work.bridge, answer.bridge));
  setDraft(null);
}

export function renderFileDialog() {
  const [dialog, draft] = [byId("file-dialog"), store.view.fileDraft];
  if (draft === null) return dialog.close();
  setValue(byId("file-text"), draft);
  if (!dialog.open) dialog.showModal();
}

function onFiles(id, open) {
  byId(id).onchange = ({ target }) => {
    const files = [...target.files];
    target.value = "";
    if (files.length) open(files);
  };
}

export function startOpening() {
  const item = ({ name, about }) => {
    const onclick = () => {
      byId("examples-dialog").close();
      openExample(name);
    };
    return h("button", { class: "example", "data-name": name, onclick }, h("strong", {}, name), h("span", {}, about));
  };
  byId("examples").replaceChildren(...store.setup.examples.map(item));
  byId("show-examples").onclick = () => byId("examples-dialog").showModal();
  byId("close-examples").onclick = () => byId("examples-dialog").close();
  byId("new-bridge").onclick = newBridge;
  byId("open").onclick = () => byId("open-input").click();
  byId("load-sheet").onclick = () => byId("sheet-input").click();
  byId("catalogue").onclick = () =>
    store.options.catalogue ? adjust(({ options }) => (options.catalogue = "")) : byId("catalogue-input").click();
  byId("policy").onclick = () => (store.options.policy ? removePolicy() : byId("policy-input").click());
  onFiles("policy-input", openPolicy);
  onFiles("open-input", openFiles);
  onFiles("sheet-input", addSheets);
  onFiles("catalogue-input", openCatalogue);
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
  byId("edit-text").onclick = editText;
  byId("file-text").oninput = ({ target }) => setDraft(target.value);
  byId("apply-text").onclick = applyText;
  byId("cancel-text").onclick = byId("file-dialog").oncancel = () => setDraft(null);
}
