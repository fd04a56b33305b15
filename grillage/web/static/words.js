// The server's messages are written for files and the command line, in both systems of units.
// Here, and nowhere else, they are put in the form's labels and the page's units. Users' own text is left alone.

import { fieldOf, fullName, hasField, keyEnding, labelOf, withoutEntries } from "./labels.js";
import { converted, example, oneSystem } from "./quantities.js";
import { store } from "./store.js";

/** The parts of an answer that hold sentences, and those that hold the user's work or a drawing. */
const SENTENCES = /^(errors|notes|warnings|notChecked|assumed|dependsOn|unrated|tonight|permits|reason|blocks|guide)$/;
const NOT_WORDS = /^(scenarios|earlier|work|bridge|geometry|source|kind|style)$/;
/** A table or a calculation is in the page's units already, and may name a product by its size. */
const WORKED_OUT = /^(rows|lines|headings)$/;
/** These files have no form, so their faults name their own keys. */
const OF_A_FILE = /^open\/(bridge|policy|catalogue)$/;
/** Advice for a sheet that is loaded, and not for a cell that is typed. */
const OF_A_HEADER = /, or put the unit in the header: \w+ \(.*?\)/;

/** What is said of a file or a command, and what is meant in the page. */
const PHRASES = [
  [/^(bridge\.toml|inspection\.csv)[,:] /, ""],
  [/: steel girders have a `girders\.section`.*?(?=\.$)/, ", or choose another kind of girder"],
  [/rate with --distribution code too/, "rate with “AASHTO formulas” too"],
  [/(Give it|give it) as --policy(, with a bridge file)?/, "$1 with “Policy…”"],
  [/; --exact with fewer --samples rates every sample| Try another --step\.| Add --scenario NAME[^.]*\./, ""],
  [/Rate the bridge( as it is,)? with `assess`/, "See the verdict above"],
  [/Assess the sheet with `grillage assess`/, "Assess it on the command line"],
  [/Push a copy of the bridge file that has no \[temporary\] table/, "Clear [temporary] first"],
  [/or remove the table/, "or clear the measures"],
  [/Add a (\[\[[\w.]+\]\]) table/, "Add a $1"],
  [/the bridge file's (\[\w+\]) table/, "$1"],
  [
    /State the key credit_shed_load: false withholds that credit, and true accepts it/,
    "Confirm credit_shed_load, or untick it",
  ],
  [/State the keys? (.*?) in the bridge file/, "State $1"],
  [/, or a table of plates/, ", or choose steel plates"],
  [/leave the key out/, "leave it empty"],
  [/([Tt])his key is missing/, "$1his is needed"],
  [/this key\b/, "this"],
  [/in a file of its own/, "as a bridge of its own"],
  [/\b([Tt])he bridge file|\b(T)he file(?= gives no)|\b(t)his file(?= does not describe)/g, "$1$2$3he form"],
  [/--benefit safety/, "Spending on safety"],
  [/; `assess` says|: `assess` gives|; --out or --json gives/, "; each bridge's own page gives"],
  [/ gives (which|what)\.$/, " gives the details."],
  [/run `assess` with the truck/, "add the truck to the bridge's permits"],
  [/There is no `adtt` in/, "No trucks a day are given for"],
  [/ \(adtt\)/, ""],
  [/what the files leave out/, "what the form leaves out"],
  [/^Gauge, value 1:/, "Gauge:"],
  [/from its file/, "from the form"],
  [/(Write|List|or) \[([A-Za-z][^[\]"]*), ([^[\]"]*)\]/g, "$1 $2 and $3"],
  [
    /true, false or a list of piers\. Write true, false for simple spans, or .*\[2, 3\]/,
    "a list of piers. Give their numbers, like 2; 3",
  ],
  [/write type = "prestressed girder" and give girders\.precast/, "choose that kind of girder"],
  [/has no `built_over`/, "what it was built over is not recorded"],
  [/even if it is only an inch/, "however short"],
  [/`(\[\w+\])`/, "$1"],
];

const KEY = String.raw`[A-Za-z][a-z_0-9]*(?:\[\d+\])?(?:\.[a-z_0-9]+(?:\[\d+\])?)*`;
const SETTING = new RegExp(
  String.raw`(\b(?:[Ss]et|[Gg]ive|[Ww]rite) )?\x60?(${KEY}) = (true|false|"[^"]*"|[\d.]*\d)\x60?`,
  "g",
);
const MENTION = new RegExp(String.raw`\[\[?([a-z_.]+)\]\]?|\x60(${KEY})\x60|(?<![\w./-])(${KEY})(?![\w/-])`, "g");

/** Names and notes that a rule below might take for a key or a quantity. The longest comes first. */
function usersText() {
  const { bridge, scenarios } = store.work;
  const { name, identity, on_file: filed, permits, legal_loads: trucks } = bridge.data;
  const texts = [
    [name, filed?.other_spans, ...Object.values(identity ?? {})],
    [permits, trucks].flat().map((one) => one?.name),
    scenarios.map((one) => [one.name, one.rows.map((row) => row.notes)]),
  ].flat(Infinity);
  const mayMislead = (text) => typeof text === "string" && /\d [a-zA-Z]|\w[._]\w|[[`=]|file|key/.test(text);
  return [...new Set(texts.filter(mayMislead))].sort((a, b) => b.length - a.length);
}

/** The key that a name stands for: within the table that is being spoken of, or else anywhere. */
function keyFor(name, table) {
  for (let parts = table ? table.split(".") : []; parts.length; parts.pop()) {
    if (fieldOf(`${parts.join(".")}.${name}`)) return `${parts.join(".")}.${name}`;
  }
  if (hasField(name) || (name.includes(".") && fieldOf(name))) return name;
  // `debonded` is a finding's part before it is a list of strands.
  const key = keyEnding(name);
  return key && (name.includes("_") || fieldOf(key).spec.type !== "repeated") ? key : undefined;
}

/** `true` and `false` are a box that is ticked, or a choice. */
function setting(verb, name, key, value) {
  const leading = (word) => (/^[A-Z]/.test(verb) ? word[0].toUpperCase() + word.slice(1) : word);
  const bare = value.replaceAll('"', "");
  if (fieldOf(key).spec.type !== "choice" && /^(true|false)$/.test(value)) {
    const tick = value === "true" ? "tick" : "untick";
    return verb ? `${leading(tick)} ${name}` : `${name} ${tick}ed`;
  }
  const shown = { true: "yes", false: "no" }[bare] ?? bare;
  return verb ? `${leading("set")} ${name} to ${shown}` : `${name} set to ${shown}`;
}

/** `beside` is the key of the field that the message stands under, whose neighbours need only their labels. */
function withLabels(text, beside, keep) {
  const under = / = /.test(text) && text.match(/ under \[(\w+)\]/);
  let table = under ? under[1] : beside;
  const nameOf = (key) => {
    const isNear = beside && withoutEntries(key).split(".")[0] === withoutEntries(beside).split(".")[0];
    if (!beside) table = key;
    return keep(isNear ? `“${labelOf(key)}”` : fullName(key));
  };
  const mention = (whole, heading, quoted, bare) => {
    const name = (heading ?? quoted ?? bare).replace(/^./, (first) => first.toLowerCase());
    if (bare && !/[._]/.test(bare)) return whole;
    if (quoted && !beside && store.setup.columns.includes(name))
      return keep(`“${name[0].toUpperCase()}${name.slice(1)}”`);
    const key = heading ? fieldOf(name) && name : keyFor(name, table);
    return key ? nameOf(key) : whole;
  };
  return text
    .replace(under ? under[0] : "", "")
    .replace(SETTING, (whole, verb = "", name, value) => {
      // A calculation has its own words before an equals sign: "Mcr for minimum steel = 410".
      const isKey = /[`._]/.test(whole.split(" = ")[0]) || under || beside || /^(true|false)$/.test(value);
      const key = isKey && keyFor(name, table);
      return key ? setting(verb, nameOf(key), key, value) : whole;
    })
    .replace(/State (.*\bcontinuous\b.*)/, (whole) => whole.replace(/\bcontinuous\b/, "`continuous`"))
    .replace(MENTION, mention);
}

/** An example is that of the field itself where it can be, and is otherwise rounded into the page's units. */
function withExamples(text, spec, units, keep) {
  const own = spec?.example && example(spec, units);
  return text.replace(
    /(Write it (?:with its unit, )?)?\b(like|such as) (.+?)(?=\.$|\. [A-Z]|$)/g,
    (_, write = "", like, given) => {
      const isOfField = /\d/.test(own ?? "") && (write || /^[[{]/.test(given));
      const plain = converted(given, units, 2).replace(/"([^"]*)"/g, "$1");
      return `${write}${like} ${isOfField ? keep(own) : plain.replace(/`([^`]*)`/g, (_, one) => keep(`“${one}”`))}`;
    },
  );
}

/**
 * One message in the page's words. `field` is the key of the form's field that it stands under. `typed` is what the
 * user wrote there, which the message may quote.
 */
export function inPageWords(message, { units, field = "", typed, isWorkedOut = false, own = usersText() }) {
  const kept = [];
  const keep = (words) => `\ue000${String.fromCharCode(0xe100 + kept.push(words) - 1)}`;
  let text = typeof typed === "string" ? message.replaceAll(`\`${typed}\``, () => keep(`“${typed}”`)) : message;
  for (const words of own) text = text.replaceAll(words, keep);
  for (const [said, meant] of PHRASES) text = text.replace(said, meant);
  text = withLabels(oneSystem(text, units), field, keep);
  if (!isWorkedOut) text = withExamples(text, field && fieldOf(field)?.spec, units, keep);
  // What is still in backticks is a value, or a list of them.
  text = text.replace(/`([^`]*)`/g, (_, value) => keep(`“${value.replace(/^\[.*\]$/, listed)}”`));
  // Outside a field's limits, a lone size in SI units is part of a product's name.
  if (!isWorkedOut && (units === "si" || field)) text = converted(text, units, field ? 4 : 3);
  const restored = (words) =>
    words.replace(/\ue000(.)/g, (whole, code) => restored(kept[code.charCodeAt(0) - 0xe100] ?? ""));
  return kept.length ? restored(text) : text;
}

const listed = (values) => values.replace(/[[\]']/g, "");

/** A key that the form has no field for is mended in the file's text, so its fault keeps the file's words. */
function faultsInWords(answer, asked) {
  const { units } = asked.options;
  const own = usersText();
  const ofBridge = (fault) => {
    if (fault.key && fault.key !== "type" && !fieldOf(fault.key)) return fault;
    const typed = fault.key
      .split(/[.[]/)
      .reduce((value, part) => value?.[part.endsWith("]") ? parseInt(part) - 1 : part], asked.bridge.data);
    return { ...fault, text: inPageWords(fault.text, { units, own, field: fault.key, typed }) };
  };
  const ofFinding = (fault) => {
    const typed = asked.scenarios[fault.scenario]?.rows[fault.row]?.[fault.key];
    return { ...fault, text: inPageWords(fault.text.replace(OF_A_HEADER, ""), { units, own, typed }) };
  };
  return {
    ...answer,
    bridge: answer.bridge.map(ofBridge),
    ...(answer.findings && { findings: answer.findings.map(ofFinding) }),
  };
}

/** An answer of the server's with every sentence in it reworded. `asked` is the request. */
export function answerInPageWords(route, answer, asked) {
  if (!store.setup?.units || OF_A_FILE.test(route)) return answer;
  const [{ units }, own] = [asked.options, usersText()];
  // An answer about many bridges quotes their names, and those of their scenarios and trucks.
  const ownIn = (text) => (route.startsWith("shelf/") ? (text.match(/“[^”]*”/g) ?? []) : own);
  const walk = (value, isSentence, isWorkedOut) => {
    if (typeof value === "string") return isSentence ? inPageWords(value, { units, own: ownIn(value), isWorkedOut }) : value;
    if (Array.isArray(value)) return value.map((item) => walk(item, isSentence, isWorkedOut));
    if (value === null || typeof value !== "object") return value;
    // A finding's `notes` are one text, and the user's.
    const isUsers = (key, item) => NOT_WORDS.test(key) || (key === "notes" && typeof item === "string");
    const inner = ([key, item]) =>
      isUsers(key, item) ? item : walk(item, isSentence || SENTENCES.test(key), isSentence && WORKED_OUT.test(key));
    return Object.fromEntries(Object.entries(value).map((entry) => [entry[0], inner(entry)]));
  };
  return walk(route === "check" && !answer.errors ? faultsInWords(answer, asked) : answer, false, false);
}
