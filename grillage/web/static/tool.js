// The marking tool above the plan: the part, and the cells that the server says this part takes.

import { byId, options, redraw, setValue } from "./dom.js";
import { feeds } from "./feeds.js";
import { adjust, store } from "./store.js";
import { exampleInUnits } from "./quantities.js";

const CELLS = ["face", "side", "width", "height", "above"];
const OF_THE_LOSS = ["measure", "loss", "remaining"];
const TAKES_NOTHING = { loss: [], example: "", cells: [] };
const ON_THE_DECK = ", on the deck";

const parts = () => ({ girder: [], deck: [], framing: [], alsoOnDeck: [], takes: {}, ...feeds.check.last?.parts });
const onDeck = () => [...parts().deck, ...parts().alsoOnDeck.map((part) => part + ON_THE_DECK)];
const offered = () => [...parts().girder, ...onDeck(), ...parts().framing];

/** The chosen part, with what it takes and where it lies. */
export function tool() {
  const chosen = offered().includes(store.view.tool.part) ? store.view.tool.part : (offered()[0] ?? "");
  const part = chosen.replace(ON_THE_DECK, "");
  const inBay = [...onDeck(), ...parts().framing].includes(chosen);
  return { ...(parts().takes[part] ?? TAKES_NOTHING), chosen, part, inBay, onDeck: onDeck().includes(chosen) };
}

/** A loss carries over to the parts that measure theirs in the same ways. Any other cell stays with its part. */
const slot = (key) => `${OF_THE_LOSS.includes(key) ? tool().loss.join() : tool().part}: ${key}`;

function value(key) {
  const { part, loss, example, inBay, cells } = tool();
  const usual = {
    measure: "loss",
    loss: loss.includes("share") ? store.view.tool.loss : exampleInUnits(example),
    face: inBay || !cells.includes("face") ? store.view.tool.face : "bottom",
  };
  return (part && store.view.tool.typed?.[slot(key)]) ?? usual[key] ?? "";
}

const lossColumn = () => (tool().loss.includes("remaining") ? value("measure") : "loss");

/** Whether a mark may have no length. What remains of a web at a point is a gauge reading. */
export const marksPoints = () => tool().point || (tool().gauged && lossColumn() === "remaining");

/** The cells of a new finding, but for its place. */
export function toolCells() {
  const { part, loss, cells } = tool();
  const given = cells.map((key) => [key, value(key).trim()]).filter(([, text]) => text);
  return { part, ...Object.fromEntries(given), ...(loss.length ? { [lossColumn()]: value(lossColumn()) } : {}) };
}

export function renderToolCells() {
  const { chosen, loss, cells } = tool();
  redraw(byId("tool-part"), [offered().join(), chosen], () => options(offered(), chosen));
  for (const key of CELLS) {
    setValue(byId(`tool-${key}`), value(key));
    byId(`tool-${key}`).parentNode.hidden = !cells.includes(key);
    byId(`tool-${key}`).parentNode.title = parts().guide?.[key] ?? "";
  }
  const [amount, measure] = [byId("tool-loss"), byId("tool-measure")];
  const remains = lossColumn() === "remaining";
  setValue(amount, value(lossColumn()));
  setValue(measure, lossColumn());
  amount.parentNode.hidden = !loss.length;
  amount.setAttribute("aria-label", remains ? "Thickness remaining" : "Loss");
  amount.placeholder = remains ? `e.g. ${exampleInUnits("0.4 in")}` : "";
  measure.hidden = !loss.includes("remaining");
  byId("tool-lost").hidden = !measure.hidden;
}

export function startToolCells() {
  byId("tool-part").oninput = ({ target }) => adjust(({ view }) => (view.tool.part = target.value));
  for (const key of [...CELLS, "measure", "loss"]) {
    byId(`tool-${key}`).oninput = ({ target }) => {
      const typed = { [slot(key === "loss" ? lossColumn() : key)]: target.value };
      adjust(({ view }) => (view.tool.typed = { ...view.tool.typed, ...typed }));
    };
  }
}
