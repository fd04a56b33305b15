// A finding's photographs: the button in its row, and the dialog in which they are added, seen and removed.

import { byId, counted, h, inQuotes, redraw, setText } from "./dom.js";
import { notify } from "./notice.js";
import { awaiting, keep, namesIn, photo, relink, setNames } from "./photo-files.js";
import { change, scenario, store, subscribe } from "./store.js";

/** The index of the finding whose dialog is open. */
let shown = null;
let camera = null;

/** Until its file has loaded it is an empty frame. */
function picture(name, instead) {
  const frame = h("span", { class: "photo-frame" });
  const image = (jpeg) => h("img", { src: `data:image/jpeg;base64,${jpeg}`, alt: name });
  photo(name).then(({ jpeg, why }) => frame.replaceChildren(jpeg ? image(jpeg) : instead(why)));
  return frame;
}

export function photoButton(row, n, id) {
  const names = namesIn(row);
  const has = names.length ? counted(names.length, "photograph") : "add a photograph";
  const missing = (why) => h("span", { class: "photo-missing", title: why }, "!");
  return h(
    "button",
    { id, class: "photo-button", "aria-label": `Finding ${n + 1}, ${has}`, onclick: () => open(n) },
    names.length ? [picture(names[0], missing), names.length] : "Add",
  );
}

function open(n) {
  shown = n;
  setText(byId("photo-fault"), "");
  render();
  byId("photo-dialog").showModal();
}

function card(name, index) {
  const onclick = () => {
    const others = (row) => namesIn(row).filter((one) => one !== name);
    change(() => setNames(scenario().rows[shown], others(scenario().rows[shown])));
    byId("add-photos").focus();
  };
  const remove = h("button", { id: `remove-photo:${index + 1}`, "aria-label": `Remove ${name}`, onclick }, "Remove");
  const missing = (why) => h("p", { class: "fault" }, inQuotes(`${why} Add a file of that name to replace it.`));
  return h("figure", {}, picture(name, missing), h("figcaption", {}, h("span", {}, name), remove));
}

function render() {
  if (shown === null) return;
  const row = scenario().rows[shown];
  if (!row) return byId("photo-dialog").close();
  setText(byId("photo-title"), `Photographs of finding ${shown + 1}`);
  redraw(byId("photo-list"), [store.revision, shown], () =>
    namesIn(row).length ? namesIn(row).map(card) : h("p", { class: "empty" }, "This finding has no photographs yet."),
  );
}

/** A file that the finding already names takes that name's place. Any other joins the list. */
async function add(files) {
  const [row, faults] = [scenario().rows[shown], []];
  byId("photo-list").setAttribute("aria-busy", "true");
  for (const file of files) {
    setText(byId("photo-status"), `Adding ${file.name}…`);
    const named = (await awaiting(file)).find((name) => namesIn(row).includes(name));
    const place = (name) => {
      if (!store.work.scenarios.some((one) => one.rows.includes(row)))
        throw new Error(`${file.name} was not added, since the findings changed meanwhile. Add it again.`);
      if (named) relink(named, name);
      else change(() => setNames(row, [...namesIn(row), name]));
    };
    faults.push(...(await keep([file], place)));
  }
  setText(byId("photo-status"), "");
  setText(byId("photo-fault"), inQuotes(faults.join(" ")));
  byId("photo-list").setAttribute("aria-busy", "false");
  if (faults.length && shown === null) notify(faults, true);
}

function showCamera(stream) {
  for (const track of camera?.getTracks() ?? []) track.stop();
  byId("viewfinder").srcObject = camera = stream;
  byId("viewfinder").hidden = !stream;
  byId("photo-list").hidden = Boolean(stream);
  setText(byId("take-photo"), stream ? "Take it" : "Use the camera");
}

/** A phone's browser opens its own camera. On Windows and the like, the dialog is the viewfinder. */
async function useCamera() {
  if ("capture" in byId("camera-input")) return byId("camera-input").click();
  if (camera) return takePhoto();
  try {
    const video = { facingMode: "environment", width: { ideal: 1920 } };
    const stream = await navigator.mediaDevices.getUserMedia({ video });
    showCamera(stream);
    if (shown === null) showCamera(null);
  } catch {
    setText(byId("photo-fault"), "No camera could be opened. Allow this page to use it, or add a file.");
  }
}

function takePhoto() {
  const video = byId("viewfinder");
  if (!video.videoWidth) return;
  const canvas = h("canvas", { width: video.videoWidth, height: video.videoHeight });
  canvas.getContext("2d").drawImage(video, 0, 0);
  showCamera(null);
  canvas.toBlob((blob) => shown !== null && add([new File([blob], "camera.jpg")]), "image/jpeg", 0.95);
}

export function startPhotos() {
  const dialog = byId("photo-dialog");
  for (const id of ["photo-input", "camera-input"]) {
    byId(id).onchange = ({ target }) => {
      const files = [...target.files];
      target.value = "";
      if (files.length && shown !== null) add(files);
    };
  }
  byId("add-photos").onclick = () => byId("photo-input").click();
  byId("take-photo").onclick = useCamera;
  byId("close-photos").onclick = () => dialog.close();
  dialog.onclose = () => {
    if (dialog.open) return;
    byId(`cell:${shown + 1}:photo`)?.focus();
    shown = null;
    showCamera(null);
  };
  dialog.ondrop = (event) => {
    event.preventDefault();
    event.stopPropagation();
    add([...event.dataTransfer.files]);
  };
  subscribe(render);
}
