// With several scenarios, the verdict on one must never pass for the bridge's.

import { byId, counted, h, redraw } from "./dom.js";
import { feeds, follow } from "./feeds.js";
import { choose, store } from "./store.js";
import { sign } from "./verdict.js";

let soughtAt = null;

/** Show the worst scenario once they are ranked, unless the user has gone on by then. */
export const seekWorst = () => (soughtAt = store.revision);

function lines({ state, answer, errors }) {
  const { scenarios, active } = store.work;
  const others = counted(scenarios.length - 1, "other scenario");
  if (state === "failed") return ["unknown", `${others} could not be rated. ${errors.join(" ")}`];
  if (!answer) return ["", `${others} still to be rated.`];
  const [worst] = answer.rows;
  const shown = answer.rows.find((row) => row.scenario === active);
  const faulty = scenarios.length - answer.rows.length;
  const unrated = faulty > 0 ? ` Not rated for a fault: ${counted(faulty, "scenario")}.` : "";
  const isAsBad = shown && ["tone", "headline", "score", "rf"].every((key) => shown[key] === worst[key]);
  if (!worst) return ["unknown", unrated];
  const { name } = scenarios[isAsBad ? active : worst.scenario];
  if (isAsBad) return [unrated && "unknown", `“${name}” is the worst of ${answer.rows.length} rated scenarios.${unrated}`];
  const show = h("button", { class: "link", id: "show-worst", onclick: () => choose(worst.scenario) }, "Show it");
  return [worst.tone, `The worst scenario is “${name}”: ${worst.headline}.${unrated} `, show];
}

/** `wait` holds the ranking back while the scenario on show is being rated. */
export function renderWorst(wait) {
  const root = byId("worst");
  const { scenarios, active } = store.work;
  if (store.typing || soughtAt !== store.revision) soughtAt = null;
  const rank = scenarios.length > 1 ? follow(feeds.rank, [], wait) : {};
  root.hidden = !["current", "updating", "failed"].includes(rank.state);
  if (root.hidden) return;
  if (soughtAt !== null && rank.answer?.rows.length) {
    soughtAt = null;
    if (rank.answer.rows[0].scenario !== active) queueMicrotask(() => choose(rank.answer.rows[0].scenario));
  }
  redraw(root, [rank.state, rank.answer, active], () => {
    const [tone, ...words] = lines(rank);
    root.dataset.tone = tone;
    return [tone && sign(tone), h("span", {}, words)];
  });
}
