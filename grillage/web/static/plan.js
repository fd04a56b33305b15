// The framing plan: girders, findings, repairs and the governing trucks.

import { byId, redraw, svg } from "./dom.js";
import { clamp, planScale, renderView, viewKey } from "./plan-view.js";

const MOST_LABELS = 30;
/** In pixels. A number any further from its finding would seem to mark another place, so it is left out. */
const MOST_SHIFT = 54;
/** In pixels: the least length at which a mark is drawn, and the least between the numbers of a close view's rule. */
const [LEAST_MARK, LEAST_TICK] = [8, 46];
/** In pixels: half the height of a number, and the gap under which two findings are in one place. */
const [BADGE, CROWDED] = [8, 36];
/** In pixels: from a short mark to a number that stands beside it. */
const BESIDE = 22;
const MOST_IN_A_PLACE = 3;
const TICKS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100];

/** The y of a girder, or of the two sides of a bay. */
export function sides({ offsets, edges }, { girder, bay }) {
  const lines = [edges[0], ...offsets, edges[1]];
  return bay == null ? [lines[girder], lines[girder]] : [lines[bay], lines[bay + 1]];
}

const line = (name, [x1, y1], [x2, y2], more) => svg("line", { class: name, x1, y1, x2, y2, ...more });
const polygon = (name, points) => svg("polygon", { class: name, points: points.join(" ") });
const text = (name, [x, y], words) => svg("text", { class: name, x, y }, words);

function band(name, scale, [start, end], [y1, y2], pad = 0) {
  const corners = [
    [start, y1, 1],
    [end, y1, 1],
    [end, y2, -1],
    [start, y2, -1],
  ].map(([along, y, side]) => {
    const [px, py] = scale.at(along, y);
    return [px, py + side * pad];
  });
  return polygon(name, corners);
}

/** A finding, a repair or the length that is being marked. */
export function markShape(name, geometry, scale, mark, pad) {
  const spare = Math.max((LEAST_MARK + 2 * Math.max(pad - 5, 0)) / scale.sx - (mark.along[1] - mark.along[0]), 0) / 2;
  const along = [mark.along[0] - spare, mark.along[1] + spare];
  return band(name, scale, along, sides(geometry, mark), mark.bay == null ? pad : pad - 8);
}

/** The first and the last bearing of the spans that are drawn. */
const drawnLength = ({ supports }, { run }) => run.map((n) => supports[n]);

function framing(geometry, scale) {
  const { offsets, edges, behind } = geometry;
  const [first, last] = drawnLength(geometry, scale);
  const isDrawn = (along) => along >= first - 1e-6 && along <= last + 1e-6;
  const middle = ({ along }) => isDrawn((along[0] + along[1]) / 2);
  const supports = geometry.supports.filter(isDrawn);
  const across = (name) => (along) => line(name, scale.at(along, edges[0]), scale.at(along, edges[1]));
  const bearing = (along, y) => {
    const [x, py] = scale.at(along, y);
    return polygon("bearing", [
      [x, py - 5],
      [x + 5, py + 4],
      [x - 5, py + 4],
    ]);
  };
  return [
    supports.map(across("support")),
    !scale.isClose && geometry.joints.map(across("joint")),
    geometry.diaphragms
      .filter(middle)
      .map(({ bay, along }) =>
        line("diaphragm", scale.at(along[0], offsets[bay - 1]), scale.at(along[1], offsets[bay])),
      ),
    geometry.coverPlates
      .filter(middle)
      .map(({ girder, flange, along }) =>
        line(`cover-plate ${flange}`, ...along.map((x) => scale.at(x, offsets[girder - 1]))),
      ),
    offsets.map((y, n) => [
      scale.isClose && line("girder-end", scale.at(first - behind, y), scale.at(last + behind, y)),
      line("girder", scale.at(first, y), scale.at(last, y), { id: `girder-${n + 1}` }),
      supports.map((along) => bearing(along, y)),
    ]),
  ];
}

function girderNames({ offsets }, scale) {
  const step = Math.ceil(offsets.length / MOST_LABELS);
  return offsets.map((y, n) => {
    const [x, py] = scale.at(scale.isClose ? scale.shown[0] : 0, y);
    return n % step === 0 && text("end strong", [x - 12, py + 4], `G${n + 1}`);
  });
}

function spanLengths({ supports, edges, labels }, scale, guessed) {
  const base = scale.height - 14;
  return labels.spans.map((label, n) => {
    const [a, b] = [n, n + 1].map((k) => scale.at(supports[k], edges[0])[0]);
    return [
      svg("path", { class: "dimension", d: `M${a} ${base - 12}v12m0 -6H${b}m0 -6v12` }),
      b - a > 50 && text("middle halo", [(a + b) / 2, base - 2], guessed.includes("spans") ? "?" : label),
    ];
  });
}

/** Under a close view: distances from each span's first bearing, as the findings give them. */
function rule({ supports, unit }, scale) {
  const { run, shown, height } = scale;
  const step = TICKS.find((one) => one * scale.sx >= LEAST_TICK) ?? TICKS.at(-1);
  const ticks = [];
  for (let span = run[0]; span < run[1]; span += 1) {
    const low = span === run[0] ? shown[0] : Math.max(shown[0], supports[span]);
    const high = span === run[1] - 1 ? shown[1] : Math.min(shown[1], supports[span + 1] - 0.7 * step);
    for (let k = Math.ceil((low - supports[span]) / step); supports[span] + k * step <= high; k += 1) {
      const [x] = scale.at(supports[span] + k * step, 0);
      ticks.push(
        svg("path", { class: "dimension", d: `M${x} ${height - 38}v8` }),
        text("middle small tick", [x, height - 18], `${Number((k * step).toFixed(2))} ${unit}`),
      );
    }
  }
  return ticks;
}

function laneLoads(geometry, scale, { lanes }) {
  const half = geometry.laneWidth / 2;
  const patch = (y, [a, b]) =>
    polygon("lane", [scale.xy(a, y - half), scale.xy(b, y - half), scale.xy(b, y + half), scale.xy(a, y + half)]);
  const patches = lanes.map((lane) => lane.patches.map((ends) => patch(lane.y, ends)));
  return svg("g", { "clip-path": "url(#on-deck)" }, patches);
}

function trucks(geometry, scale, { lanes, along, girder }) {
  const axles = ({ wheels }) => [...new Set(wheels.map(({ x }) => x))].map((x) => wheels.filter((one) => one.x === x));
  const axle = (wheels) => {
    const points = wheels.map(({ x, y }) => scale.xy(x, y));
    const tyre = ([x, y]) => svg("rect", { class: "wheel", x: x - 6, y: y - 3.5, width: 12, height: 7, rx: 2 });
    return [line("axle", points[0], points.at(-1)), points.map(tyre)];
  };
  const [x, y] = scale.at(along, geometry.offsets[girder - 1]);
  const diamond = polygon("station", [
    [x, y - 8],
    [x + 8, y],
    [x, y + 8],
    [x - 8, y],
  ]);
  return svg(
    "g",
    { id: "trucks" },
    lanes.map((lane) => axles(lane).map(axle)),
    diamond,
  );
}

/** Those marks of which any part is in view. */
function inView(marks, { isClose, run, shown }) {
  const isSeen = ({ span, along }) => span > run[0] && span <= run[1] && along[1] >= shown[0] && along[0] <= shown[1];
  return marks.filter((mark) => !isClose || isSeen(mark));
}

/** Where a mark's number would best stand: near its start, and in view. */
function anchor(geometry, scale, mark) {
  const [y1, y2] = sides(geometry, mark);
  const [start, y] = scale.at(mark.along[0], (y1 + y2) / 2);
  const [end] = scale.at(mark.along[1], (y1 + y2) / 2);
  return [clamp(Math.min(start + 9, (start + end) / 2), scale.sides[0], scale.sides[1]), y];
}

/** Gives the place for a mark's number: on one `side` of its girder if there is room, or null if there is none. */
function numberPlaces(geometry, scale) {
  const taken = [];
  return (mark, side, half) => {
    const [at, y] = anchor(geometry, scale, mark);
    const near = clamp(at, scale.sides[0] + half - BADGE, scale.sides[1] - half + BADGE);
    const end = scale.at(geometry.supports[mark.span], sides(geometry, mark)[0])[0];
    const isAtSpansEnd = end - near < MOST_SHIFT && near - MOST_SHIFT > scale.sides[0];
    const leansLeft = near + MOST_SHIFT > scale.sides[1] || isAtSpansEnd;
    // Each level has its least and greatest shift. A repair's number would rather stand on its girder than stray.
    const [own, other] = [y + 16 * side, y - 16 * side].map((level) => [level, 0, MOST_SHIFT]);
    const close = side > 0 ? [[own[0], 0, BESIDE], [y, BESIDE, BESIDE]] : [];
    for (const [level, least, most] of mark.bay == null ? [...close, own, other] : [[y, 0, MOST_SHIFT]]) {
      for (let shift = least; shift <= most; shift += 2) {
        const x = leansLeft ? near - shift : near + shift;
        if (taken.some(([a, b, wide]) => Math.abs(a - x) <= half + wide && Math.abs(b - level) < 15)) continue;
        taken.push([x, level, half]);
        return [x, level];
      }
    }
    return null;
  };
}

/** Each finding with its number. Those that crowd one place, as a grid of gauge readings does, are counted as one. */
function named(geometry, scale, findings) {
  const placed = findings.map((mark) => [...anchor(geometry, scale, mark), mark]);
  const crowds = [];
  let last = null;
  for (const [x, y, mark] of placed.sort((a, b) => a[1] - b[1] || a[0] - b[0])) {
    if (last?.y === y && x - last.x < CROWDED) crowds.at(-1).push(mark);
    else crowds.push([mark]);
    last = { x, y };
  }
  const counted = (crowd) => {
    const rows = crowd.map((mark) => mark.row).sort((a, b) => a - b);
    const title = `Findings ${rows.map((row) => row + 1).join(", ")}`;
    return { ...crowd[0], row: rows[0], name: `${crowd.length} findings`, title };
  };
  const numbered = (mark) => ({ ...mark, name: String(mark.row + 1) });
  return crowds
    .flatMap((crowd) => (crowd.length > MOST_IN_A_PLACE ? counted(crowd) : crowd.map(numbered)))
    .sort((a, b) => a.row - b.row);
}

const findingShape = (geometry, scale, mark) =>
  svg(
    "g",
    { class: "finding", "data-row": mark.row },
    svg("title", {}, `Finding ${mark.row + 1}: ${mark.label}`),
    markShape("damage", geometry, scale, mark, 5),
  );

const repairShape = (geometry, scale, mark) =>
  svg("g", {}, svg("title", {}, `${mark.name}: ${mark.label}`), markShape("repair", geometry, scale, mark, 9));

/** Findings are numbered in circles above their girders, and repairs in boxes below. */
function numbers(geometry, scale, findings, repairs) {
  const placeOf = numberPlaces(geometry, scale);
  const placed = (marks, side, kind, radius) =>
    marks.length <= MOST_LABELS &&
    marks.map((mark) => {
      const half = Math.max(2 + 3.6 * mark.name.length, BADGE);
      const [x, y] = placeOf(mark, side, half) ?? [];
      if (x === undefined) return null;
      return svg(
        "g",
        { class: kind, "data-row": mark.row },
        mark.title && svg("title", {}, mark.title),
        svg("rect", { x: x - half, y: y - BADGE + 0.5, width: 2 * half, height: 2 * BADGE - 1, rx: radius }),
        text("middle strong", [x, y + 4], mark.name),
      );
    });
  return [placed(named(geometry, scale, findings), -1, "numbered", BADGE), placed(repairs, 1, "repair-number", 2)];
}

function note({ labels }, { isClose }) {
  const skew = labels.skew && `Skew ${labels.skew}${isClose ? ", drawn square" : ""}. `;
  return `${skew}The plan is not to scale.`;
}

/** `check` gives the framing and the findings; `loads` and `repairs` are left out unless they are current. */
export function renderPlan(check, loads, repairs) {
  const [root, width] = [byId("plan-drawing"), byId("plan").clientWidth];
  renderView(check?.geometry);
  redraw(root, [check, loads?.lanes, repairs, width, viewKey()], () => {
    const geometry = check?.geometry;
    if (!geometry || !width) return [];
    const scale = planScale(geometry, width);
    byId("plan-svg").setAttribute("height", scale.height);
    byId("plan-note").textContent = note(geometry, scale);
    root.setAttribute("class", check.bridge.length ? "draft" : "");
    const whole = drawnLength(geometry, scale);
    const found = inView(check.marks ?? [], scale);
    const existing = geometry.repairs.map((mark, n) => ({ ...mark, name: `E${n + 1}` }));
    const mended = inView([...existing, ...(repairs ?? [])], scale);
    const frame = { x: scale.sides[0] - 8, width: scale.sides[1] - scale.sides[0] + 20, height: scale.height };
    return [
      svg("clipPath", { id: "on-deck" }, band("", scale, whole, geometry.edges)),
      svg("clipPath", { id: "in-view" }, svg("rect", frame)),
      svg(
        "g",
        { "clip-path": "url(#in-view)" },
        band("deck", scale, whole, geometry.edges),
        geometry.strips.map((strip) => band("raised", scale, whole, strip)),
        loads && laneLoads(geometry, scale, loads),
        mended.map((mark) => repairShape(geometry, scale, mark)),
        framing(geometry, scale),
        found.map((mark) => findingShape(geometry, scale, mark)),
        loads && trucks(geometry, scale, loads),
      ),
      girderNames(geometry, scale),
      scale.isClose ? rule(geometry, scale) : spanLengths(geometry, scale, check.guessed ?? []),
      numbers(geometry, scale, found, mended),
    ];
  });
}
