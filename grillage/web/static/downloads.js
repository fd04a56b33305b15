// Saving the inputs and the results, and the command that gives the same numbers from them.

import { jobName, post } from "./api.js";
import { byId, h, setText } from "./dom.js";
import { ofLastInspection } from "./feeds.js";
import { notify } from "./notice.js";
import { photosToSend } from "./photo-files.js";
import { working } from "./progress.js";
import { adjust, store } from "./store.js";

const WITH_PHOTOS = ["report.html", "assessment.zip"];
/** A file that comes sooner than this does not move the buttons below it. */
const QUICK_MS = 400;
const inputsNow = () => JSON.stringify([store.work.bridge, store.work.scenarios, store.options]);

async function download(button) {
  if (button.getAttribute("aria-busy") === "true") return;
  const [name, before] = [button.dataset.file, inputsNow()];
  button.setAttribute("aria-busy", "true");
  const [job, abort] = [jobName(), new AbortController()];
  const line = working(job, () => abort.abort());
  const showing = setTimeout(() => button.after(line), QUICK_MS);
  const extra = { repairs: store.view.repairs, studies: store.view.studies };
  if (name === "comparison.html") Object.assign(extra, ofLastInspection());
  if (WITH_PHOTOS.includes(name)) extra.photos = await photosToSend();
  const answer = await post(`download/${name}`, extra, abort.signal, job);
  if (line.contains(document.activeElement)) button.focus();
  clearTimeout(showing);
  line.remove();
  button.setAttribute("aria-busy", "false");
  if (abort.signal.aborted) return;
  if (answer.errors) return notify([`${name} was not made.`, ...answer.errors], true);
  const link = h("a", { href: URL.createObjectURL(answer), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  const changed = before !== inputsNow();
  notify(
    changed ? [`${name} is for the inputs as they stood when you asked for it. They have changed since.`] : [],
    changed,
  );
}

function command() {
  const { units, method, distribution, target, option, start, catalogue, policy } = store.options;
  const { repairs } = store.view;
  return [
    "grillage assess bridge.toml",
    store.work.scenarios.some((one) => one.rows.length) && "--damage inspection.csv",
    method !== "lrfr" && `--method ${method}`,
    distribution !== "grillage" && `--distribution ${distribution}`,
    units !== "us" && `--units ${units}`,
    !repairs && "--no-repairs",
    repairs && !["", "restore"].includes(target.trim()) && `--target ${target.trim()}`,
    repairs && option && `--option ${option}`,
    policy && "--policy policy.toml",
    repairs && start && `--start ${start}`,
    repairs && catalogue && "--catalogue catalogue.toml",
    ...store.view.studies.map((study) => `--${study}`),
    "--out results",
  ]
    .filter(Boolean)
    .join(" ");
}

const studyBoxes = () => [...document.querySelectorAll("[data-study]")];

export function renderDownloads() {
  setText(byId("command"), command());
  byId("policy-download").hidden = !store.options.policy;
  byId("catalogue-download").hidden = !store.options.catalogue;
  for (const box of studyBoxes()) box.checked = store.view.studies.includes(box.dataset.study);
}

export function startDownloads() {
  for (const button of document.querySelectorAll("[data-file]")) button.onclick = () => download(button);
  for (const box of studyBoxes()) {
    const { study } = box.dataset;
    const others = () => store.view.studies.filter((one) => one !== study);
    box.onchange = () => adjust(({ view }) => (view.studies = box.checked ? [...others(), study] : others()));
  }
}
