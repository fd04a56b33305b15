// The kinds of field that the form's description is made of.

/** `example` is "US|SI"; it is shown, and never used as a value. One with no digit says what an empty field means. */
export const of =
  (type) =>
  (key, label, example = "", more = {}) => ({ type, key, label, example, ...more });
export const [text, number, list, numbers, plate] = ["text", "number", "list", "numbers", "plate"].map(of);
export const flag = (key, label, usual, more = {}) => ({ type: "flag", key, label, usual, wide: true, ...more });
export const choice = (key, label, choices) => ({ type: "choice", key, label, choices });
/** For a switch that has a rule of its own while it is left out. */
export const yesOrNo = (key, label, usual) => ({
  ...choice(key, label, [
    ["", usual],
    [true, "yes"],
    [false, "no"],
  ]),
  wide: true,
});
export const subheading = (label) => ({ type: "subheading", label });
export const repeated = (key, label, fields, first = {}) => ({ type: "repeated", key, label, fields, first });
/** One of several ways to describe a thing. Each way owns its `key`, and starts it as `first`. */
export const variant = (label, ways) => ({ type: "variant", label, ways });
export const only = (when, ...fields) => ({ type: "only", when, fields });
/** Fields that come and go while another is typed in. Their values stay in the file. */
export const hiddenUnless = (when, ...fields) => ({ type: "hidden unless", when, fields });
/** For a key that means another thing on another kind of girder or deck, and so must not carry over. */
export const ownedBy = (owner, spec) => ({ ...spec, owner });

export const needed = { needed: true };
export const wide = { wide: true };
/** For a flag that the verdict treats as an assumption until the file states it, either way. */
export const assumed = { assumed: true };

export const reach = [
  numbers("span", "Spans", "all"),
  numbers("girders", "Girders", "all"),
  text("from", "From", "span's start"),
  text("to", "To", "span's end"),
];
