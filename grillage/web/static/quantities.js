// Quantities within a sentence, in the page's units. The server says what each unit is in the other system.

import { store } from "./store.js";

const NUMBER = String.raw`-?(?:\d+ \d+/\d+|\d+/\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?(?:e[-+]?\d+)?)`;
/** Not the end of a word, of a number or of a size such as "100 x 1.4 mm". */
const ALONE = String.raw`(?<![\w./#,]|\d [x×] |in [x×] )`;
/** "in" is an inch only before one of these, and not in "girder 2 in span 1". */
const FOLLOWERS = "or|to|and|of|from|past|is|at|thick|wide|deep|long|apart|across|square";
const AFTER_INCHES = String.raw`(?=$|[.,;:)"\x60]| (?:${FOLLOWERS})\b)`;

let patterns = null;

function compiled() {
  if (patterns) return patterns;
  const named = (system) => {
    const labels = store.setup.units.filter((one) => one.system === system).map((one) => one.label);
    return `(?:${labels.sort((a, b) => b.length - a.length).join("|")})(?![\\w/-])`;
  };
  const [us, si] = ["us", "si"].map((system) => `${NUMBER}(?:(?: to |, | and )${NUMBER})* ${named(system)}`);
  patterns = {
    usFirst: new RegExp(`${ALONE}(${us}) \\((${si})\\)`, "g"),
    siFirst: new RegExp(`${ALONE}(${si}) \\((${us})\\)`, "g"),
    grade: new RegExp(`(Grade \\d+) \\((${si})\\)`, "g"),
    us: new RegExp(`${ALONE}(${NUMBER}) ((?!in )${named("us")}|in${AFTER_INCHES})(?: (${NUMBER}) in\\b)?`, "g"),
    si: new RegExp(`${ALONE}(${NUMBER}) (${named("si")})()`, "g"),
  };
  return patterns;
}

function parsed(text) {
  const parts = text.replace(/^-|,/g, "").split(" ");
  const size = parts.map((part) => part.split("/")).reduce((sum, [top, bottom = 1]) => sum + top / bottom, 0);
  return text.startsWith("-") ? -size : size;
}

/** Of "6 in (152 mm)", the half that is in the page's units. */
export function oneSystem(text, units) {
  const { usFirst, siFirst, grade } = compiled();
  const isUs = units === "us";
  return text
    .replace(usFirst, isUs ? "$1" : "$2")
    .replace(siFirst, isUs ? "$2" : "$1")
    .replace(grade, isUs ? "$1" : "$&");
}

/** Each quantity that is in the other system's units, to so many significant figures. */
export function converted(text, units, figures = 4) {
  const other = units === "us" ? "si" : "us";
  return text.replace(compiled()[other], (_, number, label, inches) => {
    const { to, times, plus } = store.setup.units.find((one) => one.label === label);
    const value = (parsed(number) + (inches ? parsed(inches) / 12 : 0)) * times + plus;
    return `${Number(value.toPrecision(figures))} ${to}`;
  });
}

/** An example need only be of the right size. */
export const exampleInUnits = (text) => converted(text, store.options.units, 2);

/** A field's own example. */
export function example(spec, units = store.options.units) {
  const [us, si = us] = spec.example.split("|");
  return units === "us" ? us : si;
}
