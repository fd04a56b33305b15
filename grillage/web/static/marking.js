// Marking damage on the plan, by dragging or with the keys.

import { byId, redraw, setText, svg } from "./dom.js";
import { feeds } from "./feeds.js";
import { addRows, focusRow } from "./findings.js";
import { clamp, keepInView, nextSupport, planScale, showSupportNear, startView, zoom } from "./plan-view.js";
import { markShape, sides } from "./plan.js";
import { emit, scenario } from "./store.js";
import { namesStrands, pickAt } from "./strands.js";
import { marksPoints, renderToolCells, startToolCells, tool, toolCells } from "./tool.js";

const STEPS = { ft: [1 / 12, 0.25, 0.5, 1, 2, 5, 10], m: [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2, 5] };
const LEAST_STEP_PX = 6;
const LEAST_DRAG_PX = 6;
const TINY = 1e-6;

/** The member (a girder's number, or a bay's) and the distance along it; `anchor` is where a mark began.
 * `pointed` is the pointer's own distance, before it is snapped. */
const cursor = { member: 1, along: 0, pointed: 0, anchor: null, shown: false };
let pressed = null;

const place = () => (tool().inBay ? { bay: cursor.member } : { girder: cursor.member });

/** Null while the plan is only a sketch. `ends` are the least and the greatest distance that can be marked. */
function plan() {
  const check = feeds.check.last;
  if (!check?.geometry || check.bridge.length) return null;
  const { geometry } = check;
  const scale = planScale(geometry, byId("plan").clientWidth);
  const steps = STEPS[geometry.unit];
  const step = steps.find((one) => one * scale.sx >= LEAST_STEP_PX) ?? steps.at(-1);
  const behind = scale.isClose && !tool().inBay ? geometry.behind : 0;
  const ends = [geometry.supports[scale.run[0]] - behind, geometry.supports[scale.run[1]] + behind];
  return { geometry, scale, step, ends };
}

/** From 0. A pier belongs to the span that it starts, or with `ending` to the one that it ends. */
function spanAt({ geometry: { supports }, scale: { run } }, along, ending = false) {
  const span = supports.findLastIndex((support) => support < along + (ending ? -TINY : TINY));
  return clamp(span, run[0], run[1] - 1);
}

/** To a round distance from the span's first bearing, or in a close view from the nearer; or to the last bearing. */
function snapped(now, along) {
  const { geometry, scale, step, ends } = now;
  const span = spanAt(now, along);
  const [first, last] = geometry.supports.slice(span, span + 2);
  if (Math.abs(last - along) < step / 2) return last;
  const origin = scale.isClose && last - along < along - first ? last : first;
  const round = origin + Math.round((along - origin) / step) * step;
  return clamp(along < last ? Math.min(round, last) : round, ...ends);
}

/** A diaphragm is seldom at a round distance, so a mark in its bay is drawn to it. */
function onDiaphragm({ geometry, step }, along) {
  const { inBay, onDeck } = tool();
  const middles = geometry.diaphragms
    .filter(({ bay }) => bay === cursor.member)
    .map(({ along: [a, b] }) => (a + b) / 2);
  return inBay && !onDeck ? middles.find((middle) => Math.abs(middle - along) <= step) : undefined;
}

/** Whole inches are written as inches. `up` is for a mark's far end: just past a span's end is read as that end. */
function distance(value, unit, up = false) {
  const isWhole = (number) => Math.abs(number - Math.round(number)) < 1e-4;
  if (unit === "ft" && isWhole(12 * value) && !isWhole(4 * value)) {
    const inches = Math.round(12 * value);
    return inches < 12 ? `${inches} in` : `${Math.floor(inches / 12)} ft ${inches % 12} in`;
  }
  return `${(up ? Math.ceil(1000 * value - 1e-4) : Math.round(1000 * value)) / 1000} ${unit}`;
}

/** The part of the mark in each span. Behind a bearing, it belongs to the span that ends there. */
function reaches(now, start, end) {
  const { supports, unit } = now.geometry;
  const first = spanAt(now, start);
  const last = Math.max(spanAt(now, end, true), first);
  return Array.from({ length: last - first + 1 }, (_, k) => {
    const n = first + k;
    const [from, to] = [n === first ? start : supports[n], n === last ? end : supports[n + 1]];
    const written = (along, up) => distance(along - supports[n], unit, up);
    return { span: String(n + 1), from: written(from, from === to), to: written(to, true) };
  });
}

/** One row for each span that the mark lies in. For strands it gives only the place, and they are clicked next. */
function finish(now) {
  const [start, end] = [cursor.anchor, cursor.along].sort((a, b) => a - b);
  cursor.anchor = null;
  if (end - start < TINY && !marksPoints()) return;
  const member = { [tool().inBay ? "bay" : "girder"]: String(cursor.member) };
  const rows = reaches(now, start, end).map((reach) => ({ ...member, ...toolCells(), ...reach }));
  // The second click of a double click would mark the same point again.
  const repeats = JSON.stringify(rows) === JSON.stringify(scenario().rows.slice(-1));
  if (namesStrands(tool().part)) pickAt(rows[0]);
  else if (!repeats) addRows(rows);
}

function show() {
  const now = cursor.shown && plan();
  redraw(byId("plan-cursor"), [{}], () => {
    if (!now) return [];
    const { geometry, scale } = now;
    const { onDeck, inBay } = tool();
    cursor.member = clamp(cursor.member, onDeck ? 0 : 1, geometry.offsets.length - (inBay && !onDeck ? 1 : 0));
    cursor.along = clamp(cursor.along, ...now.ends);
    const [y1, y2] = sides(geometry, place());
    const [cx, cy] = scale.at(cursor.along, (y1 + y2) / 2);
    const mark = { ...place(), along: [cursor.anchor, cursor.along].sort((a, b) => a - b) };
    return [
      cursor.anchor !== null && markShape("damage marking", geometry, scale, mark, 5),
      svg("circle", { class: "cursor", cx, cy, r: 6 }),
    ];
  });
  setText(byId("plan-position"), now ? position(now) : "");
}

function position(now) {
  const { supports, unit } = now.geometry;
  const where = (along) => {
    const span = spanAt(now, along);
    return `${distance(along - supports[span], unit)}${supports.length > 2 ? ` in span ${span + 1}` : ""}`;
  };
  const reach = cursor.anchor === null ? "at" : `from ${where(cursor.anchor)} to`;
  return `${tool().inBay ? "Bay" : "Girder"} ${cursor.member} ${reach} ${where(cursor.along)}`;
}

function point(event, now) {
  const box = byId("plan-svg").getBoundingClientRect();
  const { geometry, scale } = now;
  if (!pressed) {
    const y = scale.yAt(event.clientY - box.top);
    const gaps = geometry.offsets.map((offset) => Math.abs(offset - y));
    const bay = geometry.offsets.filter((offset) => offset < y).length;
    cursor.member = tool().inBay ? bay : gaps.indexOf(Math.min(...gaps)) + 1;
  }
  const [y1, y2] = sides(geometry, place());
  const along = scale.alongAt(event.clientX - box.left, (y1 + y2) / 2);
  cursor.pointed = along;
  cursor.along = onDiaphragm(now, along) ?? snapped(now, along);
  cursor.shown = true;
}

function cancel() {
  Object.assign(cursor, { anchor: null, shown: byId("plan").matches(":focus-visible") });
  pressed = null;
}

/** A click on a finding leads to its row. Where the tool marks points, only a click on its number does. */
function click(now) {
  if (pressed.row && (pressed.onNumber || !marksPoints())) return focusRow(Number(pressed.row));
  cursor.anchor = cursor.along;
  release(now);
}

/** A mark at a bearing that is too short for the whole plan opens the view in which it can be made. */
function release(now) {
  if (cursor.anchor !== cursor.along || marksPoints() || now.scale.isClose) return finish(now);
  showSupportNear(now.geometry, cursor.along, now.step, cursor.pointed);
  emit();
}

/** Whether the key is one that changes the view. */
function look(key, { geometry }) {
  const [times, way] = [{ "+": 2, "=": 2, "-": 0.5 }[key], { PageDown: 1, PageUp: -1 }[key]];
  if (times) zoom(geometry, times, cursor.along);
  if (way) cursor.along = nextSupport(geometry, cursor.along, way);
  return Boolean(times || way);
}

const HANDLERS = {
  pointerdown(event, now) {
    if (event.button !== 0 || !event.isPrimary) return;
    point(event, now);
    const [row, onNumber] = [event.target.closest("[data-row]")?.dataset.row, event.target.closest(".numbered")];
    pressed = { x: event.clientX, along: cursor.along, row, onNumber };
    event.currentTarget.setPointerCapture(event.pointerId);
  },
  pointermove(event, now) {
    if (!event.isPrimary || (!pressed && cursor.anchor !== null)) return;
    point(event, now);
    if (pressed && Math.abs(event.clientX - pressed.x) >= LEAST_DRAG_PX) cursor.anchor = pressed.along;
  },
  pointerup(_, now) {
    if (pressed && cursor.anchor !== null) release(now);
    else if (pressed) click(now);
    cancel();
  },
  pointercancel: cancel,
  pointerleave: () => pressed || cursor.anchor !== null || cancel(),
  focus(_, { scale }) {
    if (scale.isClose && !pressed) cursor.along = snapped(plan(), clamp(cursor.along, ...scale.shown));
    cursor.shown = true;
  },
  blur: cancel,
  keydown(event, now) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = { ArrowLeft: -1, ArrowRight: 1, Home: -1e6, End: 1e6 }[event.key];
    const across = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (move) cursor.along = snapped(now, cursor.along + move * now.step * (event.shiftKey ? 10 : 1));
    else if (across) cursor.member += across;
    else if (event.key === "Escape") cancel();
    else if (event.key !== "Enter" && event.key !== " ") {
      if (!look(event.key, now)) return;
    } else if (event.repeat) return event.preventDefault();
    else if (cursor.anchor === null) cursor.anchor = cursor.along;
    else finish(now);
    cursor.shown = true;
    event.preventDefault();
    keepInView(now.geometry, cursor.along);
    emit();
  },
};

export function startMarking() {
  for (const [name, handler] of Object.entries(HANDLERS)) {
    byId("plan").addEventListener(name, (event) => {
      const now = plan();
      if (now) handler(event, now);
      show();
    });
  }
  startToolCells();
  startView();
}

export function renderTool() {
  renderToolCells();
  const point = marksPoints() ? ", or click a point" : "";
  const help = `Drag along ${tool().inBay ? "a bay" : "a girder"}${point}. Keys: the arrows, and Enter at each end.`;
  setText(byId("plan-help"), plan() ? help : "A sketch, until the bridge is complete. Then damage can be marked here.");
}
