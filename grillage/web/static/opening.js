// Opening examples and files, and editing the bridge file as text. A refusal leaves the work as it was.

import { post } from "./api.js";
import { byId, counted, h, setText, setValue } from "./dom.js";
import { freshName } from "./findings.js";
import { notify } from "./notice.js";
import { adjust, blankScenario, blankWork, change, store } from "./store.js";

const UNDO = "Undo brings back what was here.";

function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(";base64,")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

export async function upload(kind, file) {
  const { upload: largest } = store.setup.limits;
  if (file.size > largest) return { errors: [`${file.name}: the page takes files of up to ${largest / 1e6} MB.`] };
  try {
    return await post(`open/${kind}`, { upload: { name: file.name, content: await base64(file) } });
  } catch {
    return { errors: [`${file.name}: the file cannot be read. Choose it again.`] };
  }
}

function refused(answer, what) {
  if (answer.errors) notify([`${what} was not opened, and nothing has changed.`, ...answer.errors], true);
  return Boolean(answer.errors);
}

function replaceWork(opened, message) {
  const hadWork = JSON.stringify(store.work) !== JSON.stringify(blankWork());
  change((work) => Object.assign(work, blankWork(), opened));
  adjust(({ view }) => (view.compared = store.work.scenarios.length > 1 ? [0, 1] : [-1, 0]));
  notify(hadWork ? [`${message} ${UNDO}`] : []);
}

async function openExample(name) {
  const answer = await post("open/example", { example: name });
  if (refused(answer, name)) return;
  replaceWork({ bridge: answer.bridge, scenarios: answer.scenarios ?? [blankScenario()] }, `Opened ${name}.`);
}

async function openBridge(file) {
  const answer = await upload("bridge", file);
  if (!refused(answer, file.name)) replaceWork({ bridge: answer.bridge }, `Opened ${file.name}, with no findings.`);
  return !answer.errors;
}

/** Its scenarios join those that have findings. */
async function openSheet(file) {
  const answer = await upload("sheet", file);
  if (refused(answer, file.name)) return false;
  const kept = store.work.scenarios.filter((one) => one.rows.length);
  const all = [...kept];
  for (const one of answer.scenarios) all.push({ ...one, name: freshName(one.name, all) });
  const { limits } = store.setup;
  if (all.length > limits.scenarios || all.flatMap((one) => one.rows).length > limits.findings) {
    return !refused(
      { errors: ["With those already here, it has too many scenarios or findings. Delete some."] },
      file.name,
    );
  }
  change((work) => Object.assign(work, { scenarios: all, active: kept.length }));
  const findings = counted(answer.scenarios.flatMap((one) => one.rows).length, "finding");
  notify([`${file.name}: added ${findings} in ${counted(answer.scenarios.length, "scenario")}.`, ...answer.notes]);
  return true;
}

/** A bridge file is opened before any sheet that comes with it. */
async function openFiles(files) {
  const isBridge = (file) => /\.toml$/i.test(file.name);
  if (files.filter(isBridge).length > 1)
    return refused({ errors: ["Choose one bridge file at a time."] }, "The selection");
  for (const file of files.toSorted((a, b) => isBridge(b) - isBridge(a))) {
    if (!(await (isBridge(file) ? openBridge : openSheet)(file))) return;
  }
}

async function openCatalogue([file]) {
  const answer = await upload("catalogue", file);
  if (!refused(answer, file.name)) adjust(({ options }) => (options.catalogue = answer.text));
}

async function openPolicy([file]) {
  const answer = await upload("policy", file);
  if (refused(answer, file.name)) return;
  adjust(({ options }) => (options.policy = answer.text));
  notify([`${answer.about}. It holds for every bridge until you remove it, and a bridge's own keys win.`]);
}

function removePolicy() {
  adjust(({ options }) => (options.policy = ""));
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
  change((work) => (work.bridge = answer.bridge));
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
  byId("new-bridge").onclick = () => replaceWork({}, "Started a new bridge.");
  byId("open").onclick = () => byId("open-input").click();
  byId("load-sheet").onclick = () => byId("sheet-input").click();
  byId("catalogue").onclick = () =>
    store.options.catalogue ? adjust(({ options }) => (options.catalogue = "")) : byId("catalogue-input").click();
  byId("policy").onclick = () => (store.options.policy ? removePolicy() : byId("policy-input").click());
  onFiles("policy-input", openPolicy);
  onFiles("open-input", openFiles);
  onFiles("sheet-input", ([file]) => openSheet(file));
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
