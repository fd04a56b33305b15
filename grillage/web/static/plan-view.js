// How much of the bridge the plan shows: all of it, or a close view of some length, as at a bearing.
// A close view squares the skew, so that every girder's bearing is in it.

import { byId, options, redraw } from "./dom.js";
import { feeds } from "./feeds.js";
import { emit, store } from "./store.js";

const MARGIN = { left: 38, right: 18, top: 14, bottom: 40 };
const AT_A_SUPPORT = { ft: 10, m: 3 };
const SHORTEST = { ft: 2.5, m: 0.75 };
/** Of a close view, left empty beyond the girders' ends. */
const SPARE = 0.06;

/** Null for the whole bridge. `run` is the first and the last support of the spans that are drawn. */
let close = null;
let closeOn = "";

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const allSpans = ({ supports }) => [0, supports.length - 1];
const shape = ({ supports, joints }) => JSON.stringify([store.opened, supports, joints]);

/** The length in view. It is dropped when the spans change. */
function inView(geometry) {
  if (close && closeOn !== shape(geometry)) close = null;
  return close;
}

function lookAt(geometry, middle, length, run, name = "") {
  const beyond = geometry.behind + SPARE * length;
  const [low, high] = [geometry.supports[run[0]] - beyond, geometry.supports[run[1]] + beyond];
  const start = clamp(middle - length / 2, low, Math.max(high - length, low));
  close = { start, length: Math.min(length, high - low), run, name };
  closeOn = shape(geometry);
}

/** A view of each support. Girders end on both sides of a joint, so it has one for each side. */
function supportViews(geometry) {
  const { supports, joints } = geometry;
  const last = supports.length - 1;
  const ends = [0, ...joints.map((along) => supports.indexOf(along)), last];
  return supports.flatMap((along, n) => {
    const name = n === 0 ? "abutment 1" : n === last ? "abutment 2" : `pier ${n}`;
    const k = ends.indexOf(n);
    if (k <= 0 || n === last) return [{ name, along, run: allSpans(geometry) }];
    return [
      { name: `${name}, span ${n}`, along, run: [ends[k - 1], n] },
      { name: `${name}, span ${n + 1}`, along, run: [n, ends[k + 1]] },
    ];
  });
}

/** Go to the view of a support, or to the whole bridge if there is none of that name. Returns where it is. */
function showSupport(geometry, name) {
  const view = supportViews(geometry).find((one) => one.name === name);
  if (view) lookAt(geometry, view.along, AT_A_SUPPORT[geometry.unit], view.run, name);
  else close = null;
  return view?.along;
}

/** The view of the next support (`way` is 1) or the one before (-1). Returns where it is. */
export function nextSupport(geometry, along, way) {
  const views = way > 0 ? supportViews(geometry) : supportViews(geometry).reverse();
  const now = views.findIndex(({ name }) => name === inView(geometry)?.name);
  const next = now >= 0 ? views[now + 1] : views.find((one) => way * (one.along - along) >= 0);
  return showSupport(geometry, (next ?? views.at(-1)).name);
}

/** Go to the view of a support that is within `reach` of a place. At a joint, it is of the side that `toward` is on. */
export function showSupportNear(geometry, along, reach, toward) {
  const near = supportViews(geometry).filter((one) => Math.abs(one.along - along) <= reach);
  if (near.length) showSupport(geometry, near.at(toward < near[0].along ? 0 : -1).name);
}

/** `times` above 1 looks closer. */
export function zoom(geometry, times, middle) {
  const whole = geometry.supports.at(-1);
  const now = inView(geometry) ?? { start: 0, length: whole, run: allSpans(geometry) };
  const length = Math.max(now.length / times, SHORTEST[geometry.unit]);
  const support = supportViews(geometry).find(({ name }) => name === now.name);
  const room = geometry.supports[now.run[1]] - geometry.supports[now.run[0]];
  if (length >= room) close = null;
  else lookAt(geometry, middle ?? support?.along ?? now.start + now.length / 2, length, now.run, now.name);
}

/** Move a close view by a share of its length. */
function slide(geometry, share) {
  const now = inView(geometry);
  if (now) lookAt(geometry, now.start + (0.5 + share) * now.length, now.length, now.run);
}

export function keepInView(geometry, along) {
  const now = inView(geometry);
  if (now && (along < now.start || along > now.start + now.length)) lookAt(geometry, along, now.length, now.run);
}

/** Changes whenever the view does. */
export const viewKey = () => close;

/** Between the page's pixels and the plan, whose lengths and widths each fill the space that they have. */
export function planScale(geometry, width) {
  const { supports, offsets, edges } = geometry;
  const view = inView(geometry);
  const slope = view ? 0 : geometry.slope;
  const height = Math.min(Math.max(offsets.length * 40 + 50, 240), 520);
  const shifts = edges.map((y) => y * slope);
  const [low, high] = view
    ? [view.start, view.start + view.length]
    : [Math.min(...shifts), supports.at(-1) + Math.max(...shifts)];
  const sx = (width - MARGIN.left - MARGIN.right) / (high - low);
  const sy = (height - MARGIN.top - MARGIN.bottom) / (edges[1] - edges[0]);
  const at = (along, y) => [MARGIN.left + (along + y * slope - low) * sx, MARGIN.top + (edges[1] - y) * sy];
  return {
    height,
    sx,
    sy,
    isClose: Boolean(view),
    run: view?.run ?? allSpans(geometry),
    /** The distances, and the pixels, at the view's two sides. */
    shown: [low, high],
    sides: [MARGIN.left, width - MARGIN.right],
    /** From a distance along a girder. */
    at,
    /** From the plan's axes. */
    xy: (x, y) => at(x - y * geometry.slope, y),
    yAt: (py) => edges[1] - (py - MARGIN.top) / sy,
    alongAt: (px, y) => low + (px - MARGIN.left) / sx - y * slope,
  };
}

export function renderView(geometry) {
  const now = geometry && inView(geometry);
  const names = geometry ? supportViews(geometry).map(({ name }) => name) : [];
  const chosen = now ? now.name || "close view" : "whole bridge";
  redraw(byId("plan-view"), [names.join(), chosen], () => options(["whole bridge", ...names], chosen));
  for (const id of ["zoom-out", "plan-left", "plan-right"]) byId(id).disabled = !now;
}

export function startView() {
  const looking = (look) => (event) => {
    const geometry = feeds.check.last?.geometry;
    if (geometry) look(geometry, event);
    emit();
  };
  byId("plan-view").onchange = looking((geometry, { target }) => showSupport(geometry, target.value));
  byId("zoom-in").onclick = looking((geometry) => zoom(geometry, 2));
  byId("zoom-out").onclick = looking((geometry) => zoom(geometry, 0.5));
  byId("plan-left").onclick = looking((geometry) => slide(geometry, -0.5));
  byId("plan-right").onclick = looking((geometry) => slide(geometry, 0.5));
}
