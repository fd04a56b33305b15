// The two scenarios that are compared. They stay the same two when others are deleted, added or brought back.

import { store } from "./store.js";

const INTACT = -1;

/** Their places in the list as it stands. One that is gone gives way to the intact bridge until it is back. */
export function compared() {
  const { view, work } = store;
  const names = work.scenarios.map((one) => one.name);
  const last = view.comparedByName;
  const isChosenAnew = (side) => last?.pair[side] !== view.compared[side];
  const wanted = view.compared.map((index, side) => {
    if (isChosenAnew(side)) return names[index] ?? null;
    const othersStay = names.every((name, n) => n === index || name === last.names[n]);
    const isRenamed = othersStay && names.length === last.names.length;
    return isRenamed && last.names[index] === last.wanted[side] ? names[index] : last.wanted[side];
  });
  const pair = wanted.map((name, side) => {
    const index = view.compared[side];
    return name === null ? INTACT : names[index] === name ? index : names.indexOf(name);
  });
  if (pair.every((index) => index === INTACT) && wanted.some((name) => name !== null)) {
    pair[wanted[1] === null ? 0 : 1] = work.active;
  }
  view.compared = [...pair];
  view.comparedByName = { pair, wanted, names };
  return pair;
}
