// What takes too long to follow each edit: every vehicle's rating, repairs and the two studies.

import { blocks } from "./blocks.js";
import { byId, h, redraw, setText, setValue, showFault } from "./dom.js";
import { dropOldRatings, feeds, follow, obstacle, repairsKey, shownFaults, withRepairs } from "./feeds.js";
import { showProgress, working } from "./progress.js";
import { adjust, emit, noteTyping, store } from "./store.js";
import { withoutResult } from "./verdict.js";

const ON_REQUEST = ["repairs", "pushover", "forecast"];
const refusal = (errors) => errors.map((error) => h("p", { class: "fault" }, error));
const stopped = (status) => h("p", { class: "empty" }, withoutResult(status).slice(0, 2).join(": "));

/** The long jobs that follow the work while their tab is open, and the words that start a stopped one again. */
const FOLLOWED = { ratings: "Rate every vehicle", since: "Compare the inspections" };
/** The inputs for which each was stopped. It is not asked for those again unasked. */
const stoppedFor = {};

export function renderFollowed(name, wait) {
  const [feed, root] = [feeds[name], byId(`${name}-result`)];
  const stopper = (stop) => () => {
    stoppedFor[name] = stop ? feed.key : null;
    emit();
    root.querySelector("button")?.focus();
  };
  const isStopped = stoppedFor[name] === feed.key && !feed.current;
  const status = isStopped ? { state: "stopped" } : follow(feed, undefined, wait);
  root.dataset.state = status.state;
  redraw(root, [status.state, status.answer], () => {
    if (status.answer) return blocks(status.answer.blocks);
    if (isStopped) return h("p", {}, h("button", { onclick: stopper(false) }, FOLLOWED[name]));
    return status.state === "updating" ? working(feed.job, stopper(true)) : stopped(status);
  });
}

/** The inputs that a button was pressed for. It is asked for as soon as the server is free, unless they change. */
const wanted = {};

function stopWanting(name) {
  delete wanted[name];
  emit();
  byId(`run-${name}`).focus();
}

export function askWanted() {
  for (const name of ON_REQUEST) {
    if (wanted[name] && wanted[name] !== feeds[name].key) delete wanted[name];
    if (wanted[name] && !obstacle()) feeds[name].ask();
    feeds[name].abandon(!wanted[name]);
  }
  for (const name of Object.keys(FOLLOWED)) {
    if (feeds[name].busy) feeds[name].abandon(stoppedFor[name] === feeds[name].key);
  }
  dropOldRatings();
}

/** Away from the bridge there is no Stop button, and nowhere to show an answer. */
export function dropLongJobs() {
  for (const name of ON_REQUEST) delete wanted[name];
  for (const name of [...ON_REQUEST, ...Object.keys(FOLLOWED)]) feeds[name].abandon(true);
}

export function renderRequest(name) {
  const [feed, root, stop] = [feeds[name], byId(`${name}-result`), obstacle()];
  const answer = stop ? null : feed.current;
  let state = feed.last ? "stale" : "idle";
  if (answer) state = answer.errors ? "failed" : "current";
  else if (stop && stop.state !== "updating") state = stop.state;
  else if (wanted[name]) state = "working";
  root.dataset.state = state;
  redraw(root, [state, answer], () => {
    if (answer) return answer.errors ? refusal(answer.errors) : blocks(answer.blocks);
    if (state === "working") return working(feed.job, () => stopWanting(name));
    if (state === "stale")
      return h("p", { class: "empty" }, "The inputs have changed, so the last result is not shown. Ask again.");
    return state !== "idle" && stopped(stop);
  });
}

export function renderRepairOptions() {
  const faults = shownFaults().options;
  const offered = feeds.check.current?.repairOptions;
  if (offered) {
    const names = new Set([...offered.map((one) => one.name), store.options.option].filter(Boolean));
    redraw(byId("option"), [...names], () => [
      h("option", { value: "" }, "the plan for the target"),
      ...[...names].map((name) => h("option", { value: name }, name)),
    ]);
  }
  for (const key of ["target", "option", "start"]) {
    setValue(byId(key), store.options[key]);
    showFault(byId(`${key}-fault`), [byId(key)], faults.find((fault) => fault.key === key)?.text ?? "");
  }
  setText(byId("catalogue"), store.options.catalogue ? "Use built-in prices" : "Load your prices…");
  for (const box of document.querySelectorAll("[data-repaired]")) box.checked = withRepairs(box.dataset.repaired);
}

export function startRequests() {
  showProgress();
  for (const name of ON_REQUEST) {
    byId(`run-${name}`).onclick = () => {
      wanted[name] = feeds[name].key;
      feeds[name].forgetErrors();
      emit();
    };
  }
  for (const key of ["target", "option", "start"]) {
    byId(key).oninput = ({ target }) => {
      noteTyping();
      adjust(({ options }) => (options[key] = target.value));
    };
  }
  for (const box of document.querySelectorAll("[data-repaired]")) {
    box.onchange = () => adjust(({ view }) => (view[repairsKey(box.dataset.repaired)] = box.checked));
  }
}
