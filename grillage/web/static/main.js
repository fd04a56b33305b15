// The page is drawn from the store and the server's answers, again whenever either changes.

import { post } from "./api.js";
import { showList, startOnBridge } from "./bridges.js";
import { startClicks } from "./clicks.js";
import { byId, h, options, redraw, setText, setValue } from "./dom.js";
import { renderDownloads, startDownloads } from "./downloads.js";
import { renderFactors } from "./factors.js";
import { feeds, follow } from "./feeds.js";
import { renderFindings, startFindings } from "./findings.js";
import { renderForm } from "./form.js";
import { renderInspections, renderSince, startInspections } from "./inspections.js";
import { renderListQuestions, startListQuestions } from "./list-questions.js";
import { renderList, startList } from "./list.js";
import { renderTool, startMarking } from "./marking.js";
import { notify } from "./notice.js";
import { renderFileDialog, startOpening } from "./opening.js";
import { startPhotos } from "./photos.js";
import { startPinning } from "./pinning.js";
import { renderPlan } from "./plan.js";
import { renderRanking, startRanking } from "./ranking.js";
import { askWanted, dropLongJobs, renderFollowed, renderRepairOptions, renderRequest, startRequests } from "./requests.js";
import { renderSaving, startSaving } from "./saving.js";
import { renderSection } from "./section.js";
import { adjust, canRedo, canUndo, emit, redo, store, subscribe, undo } from "./store.js";
import { renderStrands, startStrands } from "./strands.js";
import { openTab, renderTabs, startTabs } from "./tabs.js";
import { renderVerdict } from "./verdict.js";
import { renderWorst } from "./worst.js";

const OPTIONS = ["units", "method", "distribution"];

function renderBar() {
  for (const key of OPTIONS) setValue(byId(key), store.options[key]);
  setValue(byId("effect"), store.view.effect);
  byId("undo").disabled = !canUndo();
  byId("redo").disabled = !canRedo();
  byId("show-form").setAttribute("aria-expanded", store.view.form);
  byId("bridge-panel").hidden = !store.view.form;
  setText(byId("policy"), store.options.policy ? "Policy in use: remove" : "Policy…");
  const isList = store.view.screen === "list";
  document.body.dataset.screen = store.view.screen;
  document.body.toggleAttribute("data-unread", Boolean(store.work.unread));
  byId("show-list").setAttribute("aria-expanded", isList);
  if (isList && byId("notice").parentNode !== byId("list")) byId("list").prepend(byId("notice"));
  if (!isList && byId("notice").parentNode === byId("list")) byId("pinned").append(byId("notice"));
  document.title = [isList ? "Bridges" : store.work.bridge.data.name, "grillage"].filter(Boolean).join(" · ");
}

/** The loads on show are those of a current rating, or none. */
function chosenLoads(answer) {
  const count = feeds.check.last?.geometry?.offsets.length ?? 0;
  const trucks = Number(store.view.trucks) > count ? "governing" : store.view.trucks;
  const girders = Array.from({ length: count }, (_, n) => [n + 1, `for girder ${n + 1}`]);
  const choices = [["governing", "that govern"], ...girders, ["none", "hidden"]];
  redraw(byId("trucks-for"), [count, trucks], () => options(choices, trucks));
  if (!answer || trucks === "none") return null;
  const girder = Number(trucks) || answer.girder;
  return { ...answer.girders[girder - 1].loads, girder };
}

function renderPanel(wait) {
  const { tab } = store.view;
  if (tab === "scenarios") renderRanking(wait);
  else if (tab === "since") renderSince(wait);
  else if (tab === "ratings") renderFollowed(tab, wait);
  else if (tab !== "download") renderRequest(tab);
}

function render() {
  renderBar();
  renderSaving();
  renderList();
  if (store.view.screen === "list") {
    dropLongJobs();
    renderListQuestions();
  } else renderBridge();
}

function renderBridge() {
  feeds.check.ask();
  const status = follow(feeds.rate);
  askWanted();
  renderForm();
  renderFindings();
  renderTool();
  renderVerdict(status);
  renderWorst(status.state === "updating" || store.typing);
  renderFactors(status);
  const loads = chosenLoads(status.answer);
  renderPlan(feeds.check.last, loads, status.answer && feeds.repairs.current?.marks);
  renderSection(feeds.check.last, loads, status.answer?.measures);
  renderStrands(feeds.check.last);
  renderInspections();
  renderTabs();
  renderRepairOptions();
  renderDownloads();
  renderPanel(status.state === "updating" || store.typing);
  renderFileDialog();
}

function startBar() {
  for (const key of OPTIONS)
    byId(key).onchange = ({ target }) => adjust(({ options }) => (options[key] = target.value));
  byId("effect").onchange = ({ target }) => adjust(({ view }) => (view.effect = target.value));
  byId("trucks-for").onchange = ({ target }) => adjust(({ view }) => (view.trucks = target.value));
  byId("show-form").onclick = () => adjust(({ view }) => (view.form = !view.form));
  byId("undo").onclick = undo;
  byId("redo").onclick = redo;
  byId("to-downloads").onclick = () => {
    openTab("download");
    byId("tabs-card").scrollIntoView();
  };
  byId("show-list").onclick = showList;
  document.addEventListener("keydown", undoByKeys);
}

/** A text box that holds no part of the work keeps the browser's own undo. */
function undoByKeys(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  if (store.view.screen !== "bridge" || document.querySelector("dialog[open]")) return;
  const isText = event.target.matches("textarea, input:not([type=checkbox], [type=radio])");
  if (isText && !event.target.closest("#form, #findings-card")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

function watchPlanWidth() {
  let width = 0;
  new ResizeObserver(() => {
    if (width !== byId("plan").clientWidth) requestAnimationFrame(emit);
    width = byId("plan").clientWidth;
  }).observe(byId("plan"));
}

async function start() {
  store.setup = await post("setup");
  if (store.setup.errors) return notify(store.setup.errors, true);
  await startOnBridge();
  byId("shapes").replaceChildren(...store.setup.shapes.map((value) => h("option", { value })));
  byId("precast-shapes").replaceChildren(...store.setup.precastShapes.map((value) => h("option", { value })));
  byId("footer").textContent = `${store.setup.review} grillage ${store.setup.version}`;
  for (const begin of [
    startClicks,
    startBar,
    startPinning,
    startSaving,
    startList,
    startListQuestions,
    startOpening,
    startFindings,
    startPhotos,
    startMarking,
    startStrands,
    startTabs,
    startRanking,
    startInspections,
    startRequests,
    startDownloads,
  ])
    begin();
  subscribe(render);
  watchPlanWidth();
  render();
  document.body.inert = false;
}

start();
