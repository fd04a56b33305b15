// What the page asks the server, what each answer depends on, and whether it can be asked now.

import { Feed } from "./api.js";
import { compared } from "./compared.js";
import { emit, scenario, store } from "./store.js";

function basis() {
  const { units, method, distribution, policy } = store.options;
  return [store.work.bridge.data, units, method, distribution, policy];
}

const ofScenario = () => [basis(), scenario().rows];
const ofRepairs = () => [store.work.bridge.data, scenario(), store.options];
const ofAll = () => [basis(), store.work.scenarios];

/** The earlier inspection that this one is compared with: the one that was chosen, or else the latest. */
export function lastInspection() {
  const { earlier } = store.work;
  return earlier.find((one) => one.date === store.view.since) ?? earlier.at(-1);
}

/** The key of the view that says whether the report, or a study in its own tab, has repairs. */
export const repairsKey = (name) => (name === "report" ? "repairs" : `${name}Repairs`);
export const withRepairs = (name) => store.view[repairsKey(name)] ?? true;

const ofEarlier = (inspection) => ({ last: inspection?.scenarios ?? [], date: inspection?.date ?? "" });
export const ofLastInspection = () => ofEarlier(lastInspection());

export const feeds = {
  firstLook: new Feed("rate", ofScenario, () => ({ first_look: true })),
  check: new Feed("check", () => [store.work, store.options]),
  rate: new Feed("rate", ofScenario),
  rank: new Feed("rank", ofAll),
  compare: new Feed("compare", ofAll, () => ({ scenario: compared()[0], other: compared()[1] })),
  changes: new Feed("inspection/changes", () => [basis(), scenario()], () => ofEarlier(store.work.earlier.at(-1))),
  since: new Feed("inspection/since", () => [ofAll(), store.work.active], ofLastInspection),
  ratings: new Feed("ratings", ofScenario),
  repairs: new Feed("repairs", ofRepairs),
  pushover: new Feed("pushover", ofRepairs, () => ({ repairs: withRepairs("pushover") })),
  forecast: new Feed(
    "forecast",
    () => [store.work, store.options],
    () => ({ repairs: withRepairs("forecast") }),
  ),
};

export function retry() {
  Object.values(feeds).forEach((feed) => feed.forgetErrors());
  emit();
}

let ratedBasis = null;

/** A rating goes on while findings are edited, since the next builds on it. One of another bridge is dropped. */
export function dropOldRatings() {
  const before = ratedBasis;
  ratedBasis = JSON.stringify(basis());
  if (before !== ratedBasis) for (const feed of [feeds.firstLook, feeds.rate, feeds.rank, feeds.compare]) feed.abandon();
}

let largeAllowed = null;

export function rateLarge() {
  largeAllowed = JSON.stringify(basis());
  emit();
}

/** The faults to show. While they are checked again the last ones stay, and while typing no new one appears. */
export const shownFaults = (() => {
  let shown = { bridge: [], findings: [], options: [] };
  let revision = -1;
  return () => {
    const check = feeds.check.current;
    if (revision !== store.revision) shown = { bridge: [], findings: [], options: [] };
    revision = store.revision;
    if (!check || check.errors) return shown;
    for (const kind of Object.keys(shown)) {
      const found = check[kind] ?? [];
      const known = new Set(shown[kind].map((fault) => JSON.stringify(fault)));
      shown[kind] = store.typing ? found.filter((fault) => known.has(JSON.stringify(fault))) : found;
    }
    return shown;
  };
})();

/**
 * Why nothing can be rated now, as `{state, ...}`; null if it can.
 * `scenarios` are those whose faults count; the one on show by default.
 */
export function obstacle(scenarios = [store.work.active]) {
  const check = feeds.check.current;
  if (!check) return { state: "updating" };
  if (store.work.unread) return { state: "failed", errors: ["Its sheet cannot be read.", ...store.work.unread] };
  if (check.errors) return { state: "failed", errors: check.errors };
  const faults = [...check.bridge, ...(check.findings ?? []).filter((one) => scenarios.includes(one.scenario))];
  if (faults.length && store.typing) return { state: "updating" };
  if (faults.length) return { state: faults.every((one) => one.missing) ? "unfinished" : "faulty", faults };
  if (check.large && largeAllowed !== JSON.stringify(basis())) return { state: "large" };
  return null;
}

/**
 * The state of a feed that follows the work by itself, with its `answer` when that is "current".
 * While the rating is "updating", `soFar` may hold a first look at its verdict, which is asked for ahead of it.
 */
export function follow(feed, scenarios, wait = false) {
  const stopped = obstacle(scenarios);
  if (stopped) return stopped;
  const ahead = feed === feeds.rate ? feeds.firstLook : null;
  const [answer, soFar] = [feed.current, ahead?.current];
  const { errors } = answer ?? soFar ?? {};
  if (errors) return { state: "failed", errors };
  if (answer) return { state: "current", answer };
  if (!wait) (ahead && !soFar ? ahead : feed).ask();
  return { state: "updating", soFar };
}
