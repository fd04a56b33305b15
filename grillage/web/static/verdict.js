// The verdict, or why there is none. An old verdict is never left on show.

import { byId, counted, h, redraw } from "./dom.js";
import { rateLarge, retry } from "./feeds.js";
import { reveal, withLinks } from "./labels.js";
import { notify } from "./notice.js";
import { change, store } from "./store.js";

const SIGNS = { close: "✕", unknown: "?", post: "!", repair: "▲", monitor: "●", none: "✓" };

export const sign = (tone) => h("span", { class: `sign ${tone}`, "aria-hidden": "true" }, SIGNS[tone] ?? "…");

function showFirstFault() {
  const slot = document.querySelector("#form .fault:not(:empty)");
  if (slot) reveal(slot);
  document.querySelector("[aria-invalid=true]")?.focus();
}

/** A headline, a line of explanation and perhaps a button, for a state that has no result. */
export function withoutResult({ state, faults, errors }) {
  const button = (label, onclick) => h("button", { onclick }, label);
  if (state === "updating") return ["Updating…", "The inputs have changed."];
  if (state === "large")
    return ["Not rated yet", "A bridge this large is rated on request.", button("Rate it", rateLarge)];
  if (state === "failed") return ["No result", errors.join(" "), button("Try again", retry)];
  if (state === "faulty") {
    const show = button("Show the first", showFirstFault);
    return ["No result", `Mend ${counted(faults.length, "fault")}, marked beside the fields.`, show];
  }
  const examples = button("Open an example", () => byId("show-examples").click());
  return [
    "Describe the bridge",
    `${counted(faults.length, "value")} still needed. Type each dimension with its unit.`,
    h("span", { class: "buttons" }, button("Fill in the form", showFirstFault), examples),
  ];
}

const figure = (id, name, value, note) =>
  h("div", { class: "figure" }, h("dt", {}, name), h("dd", { id }, value), h("dd", { class: "hint" }, note));

/** Beside the sentence that offers temporary measures: the button that puts them in the form. */
function offerButton({ tonight, offers }, sentence) {
  const offer = offers.find((one) => tonight[one.sentence] === sentence);
  const onclick = () => {
    change((work) => (work.bridge.data.temporary = structuredClone(offer.temporary)));
    notify(["They are now under “Temporary measures” in the form. The verdict holds only once they are in place."]);
  };
  return offer && [" ", h("button", { class: "link offer", onclick }, "Rate with these in place")];
}

const cautions = (answer) => `${counted(answer.warnings.length, "warning")}, ${answer.notChecked.length} not checked`;

const bridgeName = () => String(store.work.bridge.data.name ?? "").trim();

function result(answer) {
  const limit = ([vehicle, weight]) => h("li", {}, `${vehicle} `, h("strong", {}, weight));
  const deck = answer.deck.filter((one) => one.damaged.bar !== null).sort((a, b) => a.damaged.bar - b.damaged.bar)[0];
  const doubts = [...answer.tonight.filter(Boolean), ...answer.permits, ...answer.unrated, ...answer.dependsOn];
  const { legal, roadSign } = answer;
  return [
    sign(answer.tone),
    h(
      "div",
      { class: "words" },
      h("p", { class: "hint" }, bridgeName() && `${bridgeName()} · `, h("span", { id: "verdict-name" }, answer.name)),
      h("h2", { id: "status" }, answer.status),
      h(
        "p",
        {},
        h("strong", { id: "headline" }, answer.headline),
        `. ${answer.reason} `,
        answer.coming ? h("em", { id: "coming" }, answer.coming) : h("a", { href: "#cautions-card" }, cautions(answer)),
      ),
      answer.postings.length > 0 && h("ul", { id: "postings", "aria-label": "Posting" }, answer.postings.map(limit)),
    ),
    roadSign && h("img", { id: "road-sign", src: roadSign.source, alt: roadSign.words, title: roadSign.words }),
    h(
      "dl",
      {},
      legal
        ? figure("legal-rf", `Legal rating, ${legal.vehicle}`, legal.rf, legal.governs)
        : figure("legal-rf", "Legal rating", "…", "still to come"),
      figure("rf", `${answer.vehicle} inventory rating${deck ? ", girders" : ""}`, answer.rf, answer.governs),
      figure("intact-rf", "Intact", answer.intactRf, "as built"),
      deck && figure("deck-rf", "Deck", deck.damaged.rf, `bay ${deck.bay}`),
      figure("score", "Score", answer.score, answer.scoreSetBy),
    ),
    doubts.length > 0 &&
      h(
        "ul",
        { id: "doubts", class: "doubts", "aria-label": "Temporary measures, permits, and what the verdict depends on" },
        doubts.map((text) => h("li", {}, withLinks(text), offerButton(answer, text))),
      ),
  ];
}

export function renderVerdict(status) {
  const root = byId("verdict");
  const [state, shown] = status.soFar ? ["provisional", status.soFar] : [status.state, status.answer];
  // It keeps its height until it is whole again, so that the plan does not move under the pointer.
  if (root.dataset.state !== state) root.style.height = status.state === "updating" ? `${root.offsetHeight}px` : "";
  root.dataset.state = state;
  root.dataset.action = status.answer?.action ?? "";
  root.dataset.tone = shown?.tone ?? "";
  redraw(root, [state, shown, bridgeName(), status.errors, status.faults?.length], () => {
    if (shown) return result(shown);
    const [headline, line, button] = withoutResult(status);
    return [sign(""), h("div", { class: "words" }, h("h2", { id: "headline" }, headline), h("p", {}, line)), button];
  });
}

/** Mark a card whose numbers are not for the present inputs: faint while they update, and gone otherwise. */
export function markStale(card, state) {
  card.dataset.state = state;
  card.setAttribute("aria-busy", state === "updating");
  for (const body of card.querySelectorAll(".numbers")) body.inert = state !== "current";
}
