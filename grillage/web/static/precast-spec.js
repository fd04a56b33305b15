// The form's fields for prestressed girders.

import {
  choice,
  flag,
  needed,
  number,
  numbers,
  of,
  ownedBy,
  reach,
  repeated,
  text,
  variant,
  wide,
} from "./field-kinds.js";
import { isTable } from "./paths.js";

const points = of("points");
const fromSoffit = { ...needed, ...wide, hint: "Each half width at its height, from the soffit up." };

export const precast = {
  label: "Prestressed girder or box",
  type: "prestressed girder",
  key: "precast",
  holds: (value) => !isTable(value),
  first: "",
  fields: [text("precast", "Shape", "AASHTO IV", { ...needed, ...wide, suggest: "precast-shapes" })],
};
export const precastOutline = {
  label: "Prestressed, by its outline",
  type: "prestressed girder",
  key: "precast",
  holds: isTable,
  first: {},
  fields: [
    points("precast.outline", "Outline", "18 in at 0 in; 18 in at 27 in|450 mm at 0 mm; 450 mm at 700 mm", fromSoffit),
    points("precast.void", "Void", "13 in at 5 in; 13 in at 22 in|330 mm at 140 mm; 330 mm at 560 mm", wide),
  ],
};

const members = [numbers("span", "Spans", "all"), numbers("girders", "Girders", "all")];

export const prestressing = [
  text("fc", "Girder's f′c", "6 ksi|40 MPa", needed),
  text("strand.diameter", "Strand diameter", "1/2 in|12.7 mm", needed),
  text("strand.fpu", "Strand's fpu", "270 ksi|1860 MPa"),
  text("strand.stress", "Effective prestress", "estimated"),
  choice("strand.kind", "Strand", [["", "by the year"], "low relaxation", "stress relieved"]),
  choice("joints", "Adjacent boxes are", [["", "by the deck"], "tied", "keyed"]),
  repeated("strands", "Row of strands", [
    number("count", "Number", "12", needed),
    text("inset", "Above the soffit", "2 in|50 mm", needed),
    text("spacing", "Spacing", "2 in|50 mm"),
    text("end_inset", "If harped: at the end", "44 in|1.1 m"),
    text("hold_down", "End to hold-down", "36 ft|11 m"),
    ...members,
    repeated("debonded", "Debonding", [
      number("count", "Strands", "2", needed),
      text("length", "From each end", "6 ft|1.8 m", needed),
    ]),
  ]),
];

export const precastDetails = [
  text("strand.area", "Area of a strand", "by its diameter"),
  text("modulus", "Girder's modulus", "from f′c"),
  text("fci", "f′c at release", "four fifths of f′c"),
  number("humidity", "Humidity, %", "70"),
  flag("composite", "Composite with the deck, if there is one", true),
  ownedBy(
    "precast",
    repeated("bars", "Bar layer", [
      text("bar", "Bar", "#5|15M"),
      number("count", "Number", "4"),
      text("area", "or area", "1.2 in2|800 mm2"),
      choice("face", "Face", [["", "bottom"], "top"]),
      text("inset", "Centre from face", "3 in|75 mm", needed),
      text("fy", "Yield strength", "as the girder's"),
      text("development", "Development", "by formula"),
      ...reach,
    ]),
  ),
  ownedBy(
    "precast",
    repeated("segments", "Another shape", [variant("Kind", [precast, precastOutline]), ...members], { precast: "" }),
  ),
];
