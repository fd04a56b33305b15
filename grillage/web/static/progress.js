// The line that stands for a long job: how far it has come, and its Stop button.

import { post } from "./api.js";
import { h, setText } from "./dom.js";

const PROGRESS_MS = 1000;

export function working(job, stop) {
  const progress = h("span", { class: "progress hint", "data-job": job });
  return h("p", { class: "working" }, "Working…", h("button", { onclick: stop }, "Stop"), progress);
}

/** The server does one long job at a time, for all tabs. */
export async function showProgress() {
  const waiting = () => [...document.querySelectorAll(".progress[data-job]")].filter((line) => line.offsetParent);
  if (waiting().length) {
    const { doing = "", job = "" } = await post("progress");
    for (const line of waiting()) setText(line, job && job !== line.dataset.job ? "waiting for another job" : doing);
  }
  setTimeout(showProgress, PROGRESS_MS);
}
