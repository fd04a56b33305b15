// The cross-section, to scale, with the members that have findings, the governing wheel lines and any temporary
// measures. Measures that are only proposed are drawn in place of the wheels.

import { byId, redraw, svg } from "./dom.js";
import { sides } from "./plan.js";

const MARGIN = 18;
const TALLEST = 110;
const text = (name, x, y, words) => svg("text", { class: name, x, y }, words);

function drawing(check, loads, measures, width) {
  const { geometry, marks = [], guessed = [] } = check;
  const { boxes, edges, offsets, labels } = geometry;
  const top = Math.max(...boxes.map(({ box }) => box[3]));
  const bottom = Math.min(...boxes.map(({ box }) => box[2]));
  const scale = Math.min((width - 2 * MARGIN) / (edges[1] - edges[0]), TALLEST / (top - bottom));
  const px = (y) => width / 2 + (y - (edges[0] + edges[1]) / 2) * scale;
  const pz = (z) => (measures?.title ? 26 : 10) + (top - z) * scale;
  const [road, under] = [pz(boxes[0].box[3]), pz(bottom)];
  const lines = [edges[0], ...offsets, edges[1]].map(px);
  const roomy = lines[2] - lines[1] > 26;

  const rectangle = (name, [left, wide, low, high]) =>
    svg("rect", { class: name, x: px(left), y: pz(high), width: wide * scale, height: (high - low) * scale });
  const dimension = (label, n) => {
    const key = n === 0 || n === offsets.length ? "deck.overhang" : "girders.spacing";
    const [a, b] = [lines[n], lines[n + 1]];
    return [
      svg("path", { class: "dimension", d: `M${a} ${under + 27}v10m0 -5H${b}m0 -5v10` }),
      b - a > 34 && text("middle small", (a + b) / 2, under + 47, guessed.includes(key) ? "?" : label),
    ];
  };
  const damaged = (mark) => {
    const [left, right] = sides(geometry, mark);
    const levels = mark.onDeck ? [0, boxes[0].box[3]] : [0.65 * bottom, 0.35 * bottom];
    const key = mark.bay != null && !mark.onDeck ? geometry.keys[mark.bay - 1] : undefined;
    if (key !== undefined) return rectangle("damage", [key - 3 / scale, 6 / scale, bottom, boxes[0].box[3]]);
    if (mark.bay != null) return rectangle("damage", [left, right - left, ...levels]);
    return svg("circle", { class: "ring", cx: px(left), cy: under + 14, r: 11 });
  };
  // Wherever they lie along the girder, and thicker than they are, so that they can be seen.
  const coverPlate = ({ girder, flange, width: wide }) => {
    const y = offsets[girder - 1];
    const steel = boxes.filter(({ kind, box }) => kind === "steel" && box[0] <= y && y <= box[0] + box[1]);
    const levels = steel.flatMap(({ box }) => box.slice(2));
    const [face, across] = [
      pz(flange === "top" ? Math.max(...levels) : Math.min(...levels)),
      Math.max(wide * scale, 8),
    ];
    const size = { x: px(y) - across / 2, y: flange === "top" ? face - 3 : face, width: across, height: 3 };
    return svg("rect", { class: "plated", ...size });
  };
  const wheelLine = (lane) => {
    const xs = lane.wheels.map((wheel) => px(wheel.y));
    const ends = [Math.min(...xs), Math.max(...xs)];
    const tyre = (x) => svg("rect", { class: "wheel", x: x - 4, y: road - 14, width: 8, height: 14, rx: 2 });
    return [svg("line", { class: "axle", x1: ends[0], x2: ends[1], y1: road - 7, y2: road - 7 }), ends.map(tyre)];
  };
  const temporary = ({ closed, barriers, outOfService, blocked, title }) => {
    const [slab, middle] = [boxes[0].box[3], (road + under) / 2];
    const at = (girder) => px(offsets[girder - 1]);
    return svg("g", { id: "measures" }, [
      closed.map(([a, b]) => rectangle("closed", [a, b - a, slab, slab + (top - slab) / 3])),
      barriers.map(([a, b]) => rectangle("barrier", [a, b - a, slab, top])),
      outOfService.map((n) => svg("path", { class: "idle", d: `M${at(n) - 8} ${middle - 8}l16 16m0 -16l-16 16` })),
      blocked.map((n) => svg("rect", { class: "block", x: at(n) - 8, y: under, width: 16, height: 6 })),
      title && text("middle strong", width / 2, 14, title),
    ]);
  };
  const content = [
    boxes.map(({ kind, box }) => rectangle(`cut ${kind}`, box)),
    geometry.coverPlates.map(coverPlate),
    marks.map(damaged),
    roomy && offsets.map((y, n) => text("middle strong", px(y), under + 18, `G${n + 1}`)),
    labels.widths.map(dimension),
    measures && temporary(measures),
    !measures?.title && loads?.lanes.filter((lane) => lane.wheels.length).map(wheelLine),
  ];
  const label = `Cross-section of ${offsets.length} girders`;
  const attributes = { role: "img", "aria-label": label, height: under + 52 };
  return svg("svg", { ...attributes, class: check.bridge.length ? "draft" : null }, content);
}

export function renderSection(check, loads, measures) {
  const root = byId("section");
  const width = root.clientWidth;
  const draw = () => check?.geometry && width > 0 && drawing(check, loads, measures, width);
  redraw(root, [check, loads?.lanes, measures, width], draw);
}
