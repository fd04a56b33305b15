// A field for each key of the bridge file. A key that the file should not have is listed under "Other keys", and kept.

import { assumed, choice, flag, list, needed, number, numbers, of, only, plate, reach } from "./field-kinds.js";
import { hiddenUnless, ownedBy, repeated, subheading, text, variant, wide, yesOrNo } from "./field-kinds.js";
import { isTable } from "./paths.js";
import { precast, precastDetails, precastOutline, prestressing } from "./precast-spec.js";
import { concreteRepairs, steelRepairs } from "./repair-spec.js";
import { SETTINGS } from "./settings-spec.js";

const isSlab = (data) => String(data.deck?.kind ?? "concrete").toLowerCase() === "concrete";
const onSlab = (...fields) => only(isSlab, ...fields);
const onLightDeck = (...fields) => only((data) => !isSlab(data), ...fields);
/** One entry may stand for several spans: `3 @ 50 ft`. Piers listed on one span are a fault, which must be seen. */
const hasPiers = ({ spans, continuous }) => /;|@|\bat\b/.test([spans].flat().join(";")) || Array.isArray(continuous);

const allPiers = {
  label: "All alike",
  key: "continuous",
  holds: (value) => !Array.isArray(value),
  fields: [flag("continuous", "Continuous over any piers", true, assumed)],
};
const somePiers = {
  label: "Some have a joint",
  key: "continuous",
  holds: Array.isArray,
  first: [],
  fields: [numbers("continuous", "Continuous piers", "2; 3", { ...wide, hint: "Pier 1 follows span 1." })],
};
const rolled = {
  label: "Rolled steel",
  type: "steel girder",
  key: "section",
  holds: (value) => !isTable(value),
  fields: [text("section", "Shape", "W30x108", { ...needed, ...wide, suggest: "shapes" })],
};
const plates = {
  label: "Steel plates",
  type: "steel girder",
  key: "section",
  holds: isTable,
  first: {},
  fields: [
    plate("section.top_flange", "Top flange", "12 in × 7/8 in|300 mm × 22 mm", needed),
    plate("section.web", "Web", "34 in × 9/16 in|860 mm × 14 mm", { ...needed, first: "clear depth" }),
    plate("section.bottom_flange", "Bottom flange", "12 in × 1 in|300 mm × 25 mm", needed),
  ],
};
const stem = {
  label: "Concrete T-beam",
  type: "concrete T-beam",
  key: "stem",
  first: {},
  fields: [
    text("stem.width", "Stem width", "15 in|380 mm", needed),
    text("stem.depth", "Depth below deck", "24 in|600 mm", needed),
  ],
};
const member = (label, key, example) => ({ label, key, first: "", fields: [text(key, label, example, wide)] });

const atSupports = [
  text("fy", "Yield strength", "as the girder's"),
  numbers("supports", "Supports", "all"),
  numbers("girders", "Girders", "all"),
  numbers("span", "At a joint: spans", "all"),
];
const deckBars = [
  text("bar", "Bar", "#5|15M"),
  text("spacing", "Spacing", "6 in|150 mm"),
  text("area", "or area", "0.62 in2/ft|1300 mm2/m"),
  text("depth", "Below the top", "2.5 in|60 mm", needed),
  text("fy", "Yield strength", "60 ksi|400 MPa"),
];
const strip = [
  text("width", "Width", "5 ft|1.5 m", needed),
  text("weight", "Weight", "0.4 kip/ft|6 kN/m"),
  onSlab(text("thickness", "or thickness", "6 in|150 mm")),
];

const stirrups = repeated("stirrups", "Stirrups", [
  text("bar", "Bar", "#4|10M", needed),
  text("spacing", "Spacing", "9 in|230 mm", needed),
  number("legs", "Legs", "2"),
  text("fy", "Yield strength", "as the bars"),
  ...reach,
]);

const steelSegments = repeated("segments", "Change of section", [
  variant("Kind", [{ ...rolled, fields: [{ ...rolled.fields[0], needed: false }] }, plates]),
  text("fy", "Yield strength", "unchanged", wide),
  onSlab(yesOrNo("composite", "Composite with the deck", "unchanged")),
  ...reach,
]);

const studs = [
  subheading("Shear studs"),
  text("studs.diameter", "Stud diameter", "7/8 in|22 mm"),
  text("studs.height", "Stud height", "5 in|125 mm"),
  number("studs.per_row", "Studs in a row", "3"),
  text("studs.pitch", "Pitch of the rows", "9 in|230 mm"),
  text("studs.fu", "Tensile strength", "60 ksi|415 MPa"),
  text("studs.gauge", "Gauge across", "3 in|75 mm"),
];

/** The kinds of girder: the ways to give each one's section, and the keys that only it takes. */
const KINDS = [
  {
    ways: [rolled, plates],
    fields: [
      only(
        (data) => isSlab(data) || data.girders?.composite === false,
        ownedBy("steel", flag("composite", "Composite with the deck", true, assumed)),
      ),
      onLightDeck(ownedBy("light deck", flag("top_flange_braced", "The deck holds the top flanges", false, assumed))),
    ],
    details: [
      flag("riveted", "Riveted", false),
      onSlab(flag("top_flange_braced", "The deck holds the top flanges", true)),
      plate("bearing_stiffeners.size", "Bearing stiffeners", "5 in × 5/8 in|130 mm × 16 mm"),
      text("bearing_stiffeners.fy", "Their yield strength", "as the girder's"),
      number("bearing_stiffeners.pairs", "Pairs at a bearing", "1"),
      repeated("support_stiffeners", "Stiffeners that differ", [
        plate("size", "Size", "5 in × 5/8 in|130 mm × 16 mm", needed),
        number("pairs", "Pairs", "1"),
        ...atSupports,
      ]),
      repeated("connection_plates", "Connection plates", [
        plate("size", "Size", "5 in × 3/8 in|130 mm × 10 mm", needed),
        flag("bears", "They bear on the flange", false),
        number("sides", "Sides of the web", "by the girder"),
        ...atSupports,
      ]),
      repeated("cover_plates", "Cover plate", [
        plate("size", "Size", "10 in × 5/8 in|250 mm × 16 mm", needed),
        choice("flange", "Flange", [["", "bottom"], "top", "both"]),
        ...reach,
      ]),
      ownedBy("steel", steelSegments),
      repeated("web_stiffeners", "Web stiffeners", [
        text("spacing", "Spacing", "5 ft|1.5 m", { ...needed, ...wide }),
        ...reach,
      ]),
      repeated("fatigue_details", "Fatigue detail", [
        choice("category", "Category", ["", "A", "B", "B'", "C", "C'", "D", "E", "E'"]),
        choice("flange", "Flange", [["", "bottom"], "top"]),
        ...reach,
        text("at", "or at a point", "12 ft|3.6 m"),
      ]),
      onSlab(...studs),
    ],
  },
  {
    ways: [stem],
    fields: [
      repeated("bars", "Bar layer", [
        text("bar", "Bar", "#9|30M"),
        number("count", "Number", "4"),
        text("area", "or area", "4 in2|2600 mm2"),
        choice("face", "Face", [["", "bottom"], "top"]),
        text("inset", "Centre from face", "3 in|75 mm", needed),
        text("development", "Development", "by formula"),
        text("bent_up", "Bent up at", "45 deg"),
        text("embedment", "Past the bearing", "hooked", { isExample: true }),
        ...reach,
      ]),
      stirrups,
    ],
    details: [ownedBy("T-beam", repeated("segments", "Change of section", [...stem.fields, ...reach]))],
  },
  {
    ways: [precast, precastOutline],
    fields: [...prestressing, stirrups],
    details: precastDetails,
  },
];
/** As the reader decides it: the last kind if several are given; for a draft, its `type`; or else the first. */
const kindOf = (data) =>
  KINDS.findLast(({ ways }) => data.girders?.[ways[0].key] !== undefined) ??
  KINDS.find(({ ways }) => data.type && ways[0].type === data.type) ??
  KINDS[0];
const isSteel = (data) => kindOf(data).ways.includes(rolled);
const isPrecast = (data) => kindOf(data).ways.includes(precast);
const byKind = (list) => KINDS.map((kind) => only((data) => kindOf(data) === kind, ...kind[list]));

export const GROUPS = [
  {
    title: "Layout",
    open: true,
    fields: [
      text("name", "Name", "", wide),
      list("spans", "Spans", "60 ft; 80 ft|18 m; 24 m", {
        ...needed,
        ...wide,
        always: true,
        hint: "Put semicolons between spans.",
      }),
      hiddenUnless(hasPiers, variant("Piers", [allPiers, somePiers])),
      number("girders.count", "Girders", "6", needed),
      list("girders.spacing", "Spacing", "8 ft|2.4 m", needed),
      text("skew", "Skew", "0 deg"),
      number("year_built", "Year built", "1968"),
    ],
  },
  {
    title: "Girders",
    open: true,
    under: "girders",
    fields: [
      variant(
        "Kind",
        KINDS.flatMap((kind) => kind.ways),
      ),
      text("fy", "Yield strength", "50 ksi|345 MPa", needed),
      text("bearing_length", "Bearing length", "9 in|230 mm"),
      text("end_length", "Girder behind the bearing", "6 in|150 mm"),
      ...byKind("fields"),
    ],
  },
  {
    title: "Deck",
    open: true,
    under: "deck",
    hint: "Where the sides differ, give girder 1's first, then a semicolon and the other.",
    fields: [
      {
        ...choice("kind", "Kind", [["", "concrete"], "plank", "nail laminated", "glulam", "corrugated", "open grid"]),
        ...wide,
      },
      only((data) => !isPrecast(data), text("thickness", "Thickness", "8 in|200 mm", needed)),
      only((data) => !isPrecast(data), onSlab(text("fc", "Strength f′c", "4 ksi|28 MPa", needed))),
      only(
        isPrecast,
        text("thickness", "Thickness", "8 in|200 mm", { hint: "Empty if traffic runs on adjacent boxes." }),
        text("fc", "Strength f′c", "4 ksi|28 MPa"),
      ),
      onLightDeck(text("weight", "Weight", "by its kind")),
      list("overhang", "Overhang", "3 ft 3 in|1 m", needed),
      list("barrier_width", "Barrier width", "15 in|380 mm", needed),
      list("barrier_weight", "Barrier weight", "0.32 kip/ft|4.7 kN/m"),
      text("wearing_surface", "Wearing surface", "35 psf|1.7 kPa", { hint: "Or a thickness of asphalt." }),
      onSlab(text("haunch", "Haunch", "2 in|50 mm"), text("modulus", "Modulus", "from f′c")),
      onLightDeck(
        ownedBy("light deck", text("modulus", "Modulus", "by its kind")),
        text("inertia", "Inertia", "3.5 in4/ft|4.8e6 mm4/m"),
      ),
    ],
  },
  {
    title: "Girder details",
    under: "girders",
    fields: [text("extra_weight", "Extra weight", "0.02 kip/ft|0.3 kN/m"), ...byKind("details")],
  },
  {
    title: "Deck details",
    under: "deck",
    fields: [
      onSlab(
        text("density", "Density", "150 pcf|2400 kg/m3"),
        list("barrier_inertia", "Barrier's inertia", "20000 in4|8e9 mm4"),
      ),
      repeated("sidewalks", "Sidewalk", [choice("side", "Side", ["left", "right", "both"]), ...strip], {
        side: "left",
      }),
      repeated("medians", "Median", [text("centre", "Centre from G1", "midway"), ...strip]),
      onSlab(
        repeated("transverse_bars", "Transverse bars", deckBars),
        repeated("pier_bars", "Bars over piers", [...deckBars, text("length", "To each side", "whole deck")]),
      ),
    ],
  },
  {
    title: "Diaphragms",
    fields: [
      repeated(
        "diaphragms",
        "Diaphragms",
        [
          number("count", "Lines per span", "1"),
          text("spacing", "or spacing", "20 ft|6 m"),
          list("at", "or at", "10 ft; 25 ft|3 m; 7 m"),
          numbers("span", "Spans", "all"),
          numbers("bays", "Bays", "all"),
          {
            ...choice("square", "On a skew", [
              ["", "by its angle"],
              [true, "square"],
              [false, "parallel to bearings"],
            ]),
            ...wide,
          },
          flag("at_bearings", "At the bearings", false),
          onSlab(yesOrNo("composite", "Acts with the deck", "if a cross-frame")),
          variant("Member", [
            member("Channel", "channel", "C15x33.9"),
            {
              label: "Cross-frame",
              key: "frame",
              first: { kind: "X" },
              fields: [
                choice("frame.kind", "Form", ["X", "K"]),
                text("frame.depth", "Depth", "34 in|860 mm", needed),
                text("frame.chord_area", "Chord area", "2.86 in2|1850 mm2", needed),
                text("frame.diagonal_area", "Diagonal area", "2.09 in2|1350 mm2", needed),
                text("frame.top_chord_area", "Top chord's area", "as the bottom's"),
                number("frame.stiffness_factor", "Stiffness factor", "0.65"),
              ],
            },
            { ...rolled, first: "" },
            plates,
            { ...stem, label: "Concrete" },
            member("Inertia", "inertia", "315 in4|1.3e8 mm4"),
          ]),
          text("shear_area", "Shear area", "6 in2|3900 mm2"),
          text("weight", "Weight", "of its steel"),
          text("inset", "Centre below the top", "half the depth"),
        ],
        { channel: "" },
      ),
    ],
  },
  {
    title: "Traffic and condition",
    fields: [
      number("adtt", "Trucks a day", "1000"),
      number("lanes", "Lanes", "by the width"),
      number("condition", "Condition, 0 to 9", "6"),
      flag("dual_tandem", "Try a pair of tandems over the piers", false),
      flag("credit_shed_load", "Credit the load that a damaged girder sheds", true, assumed),
      repeated("legal_loads", "Owner's legal truck", [
        text("name", "Name", "", needed),
        choice("role", "Role", [["", "legal truck"], "routine", "hauling", "emergency"]),
        choice("body", "On the sign", [["", "by its axles"], "single unit", "semi-trailer", "truck and trailer"]),
        list("axles", "Axle loads", "12 kip; 17 kip; 17 kip|53 kN; 76 kN; 76 kN", { ...needed, ...wide }),
        list("spacings", "Axle spacings", "10 ft; 4 ft|3 m; 1.2 m", wide),
      ]),
      repeated("permits", "Permit vehicle", [
        text("name", "Name", "", needed),
        choice("kind", "Kind", [["", "single trip"], "multiple trip", "escorted", "routine"]),
        list("axles", "Axle loads", "20 kip; 24 kip|90 kN; 105 kN", { ...needed, ...wide }),
        list("spacings", "Axle spacings", "9 ft|2.7 m", wide),
        list("gauge", "Gauge: one, or one for each axle", "6 ft|1.83 m", wide),
        flag("centreline", "Keeps to the centreline", false),
        flag("crawl", "Crosses at a crawl", false),
      ]),
    ],
  },
  {
    title: "Existing repairs",
    fields: [only(isSteel, steelRepairs), onSlab(concreteRepairs)],
  },
  {
    title: "Temporary measures",
    fields: [
      of("strips")("temporary.closed", "Closed, from G1", "-1.5 ft to 12 ft|-0.5 m to 3.6 m", wide),
      text("temporary.barrier_weight", "Barrier weight", "0.41 kip/ft|6 kN/m"),
      numbers("temporary.out_of_service", "Girders out of service", "1"),
      repeated("temporary.blocking", "Blocking", [
        number("girder", "Girder", "1", needed),
        number("span", "Span", "1"),
        text("at", "At", "2 ft|0.6 m", needed),
      ]),
    ],
  },
  {
    title: "Identity",
    fields: [
      text("identity.number", "Number"),
      text("identity.route", "Route"),
      text("identity.crossing", "Crossing", "", wide),
      text("identity.county", "County"),
      text("identity.owner", "Owner"),
      subheading("In the owner's inventory"),
      text("on_file.state", "State"),
      text("on_file.status", "On file as"),
      number("on_file.inventory_rf", "Inventory factor on file"),
      number("on_file.operating_rf", "Operating factor on file"),
      text("on_file.method", "Rated by"),
      text("on_file.other_spans", "Spans not described here", "", wide),
      of("needs")("on_file.needs", "Needed from the plans", "", wide),
    ],
  },
  ...SETTINGS,
];
