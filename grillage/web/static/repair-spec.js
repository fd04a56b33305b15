// The form's fields for repairs that are already in place.

import { choice, flag, needed, number, of, plate, repeated, subheading, text, wide } from "./field-kinds.js";

const date = of("date");
const [from, to] = [text("from", "From", "10 ft|3 m", needed), text("to", "To", "25 ft|7.5 m", needed)];
const optionalLength = [text("from", "From", "10 ft|3 m"), text("to", "To", "25 ft|7.5 m")];
const side = choice("side", "Side", ["", "left", "right"]);

const recorded = [
  date("inspected", "Inspected for it on", "2026-05-14"),
  date("built", "Built on", "2026-09-18"),
  text("notes", "Notes", "", wide),
  repeated("built_over", "Finding that it was built over", [
    text("part", "Part", "web", { ...needed, ...wide, isExample: true }),
    from,
    to,
    text("loss", "Loss", "25%"),
    text("remaining", "or remaining", "0.4 in|10 mm"),
    text("width", "Width", "4 in|100 mm"),
    text("height", "Height", "6 in|150 mm"),
    text("above", "Above the flange", "0 in|0 mm"),
    choice("face", "Face", ["", "top", "bottom"]),
    number("row", "Row of strands", "1"),
    number("strands", "Strands", "3"),
    side,
    flag("abrupt", "It is a notch or a step", false),
  ]),
];

export const steelRepairs = repeated("repairs", "Repair of a steel girder", [
  number("girder", "Girder", "3", needed),
  number("span", "Span", "1"),
  ...optionalLength,
  repeated("plates", "Plate", [
    { ...choice("material", "Material", ["", "cfrp", "steel"]), ...needed },
    { ...choice("position", "Position", ["", "soffit", "flange top", "web", "top flange"]), ...needed },
    plate("size", "Size", "8 in × 1/2 in|200 mm × 12 mm", needed),
    from,
    to,
    text("development", "Development", "12 in|300 mm", needed),
    text("fy", "Steel: yield strength", "36 ksi|250 MPa"),
    text("modulus", "CFRP: modulus", "29000 ksi|200 GPa"),
    number("strain_limit", "CFRP: strain limit", "0.003"),
    number("debonding_strain", "Debonding strain", "0.004"),
    number("prestrain", "Prestrain", "0.001"),
    text("bond_line", "Bond line", "0.04 in|1 mm"),
    flag("shear_only", "Bolted for shear alone", false),
    flag("foot", "Bolted to the flange too", false),
  ]),
  plate("stiffeners.size", "New stiffeners", "5 in × 5/8 in|130 mm × 16 mm"),
  text("stiffeners.fy", "Their yield strength", "50 ksi|345 MPa"),
  number("stiffeners.pairs", "Pairs", "1"),
  text("stiffeners.seat", "Seat's thickness", "1/2 in|12 mm"),
  text("arrest_hole", "Arrest hole", "1 in|25 mm"),
  text("jacking", "Moment jacked", "100 kip-ft|135 kN-m"),
  text("jack_at", "Jacked at", "17 ft|5 m"),
  text("new_length.from", "New length from", "15 ft|4.5 m"),
  text("new_length.to", "New length to", "20 ft|6 m"),
  number("new_diaphragm", "New diaphragm in bay", "2"),
  flag("straightened", "Straightened", false),
  ...recorded,
]);

const product = (more) => [
  subheading("Product"),
  text("product.name", "Product's name", "", wide),
  { ...choice("product.kind", "Form", ["", "sheet", "plate", "bar"]), ...more },
  choice("product.fibre", "Fibre", [["", "carbon"], "glass", "aramid"]),
  plate("product.size", "Size", "12 in × 0.04 in|300 mm × 1 mm", more),
  text("product.area", "A bar's area", "0.11 in2|71 mm2"),
  text("product.modulus", "Modulus", "24000 ksi|165 GPa", more),
  text("product.strength", "Strength", "400 ksi|2800 MPa", more),
  number("product.strain", "Strain at rupture", "0.017", more),
];

export const concreteRepairs = repeated("concrete_repairs", "Repair of concrete", [
  number("girder", "Girder", "3"),
  number("bay", "or bay", "2"),
  from,
  to,
  number("span", "Span", "1"),
  text("preload", "Preload's moment", "100 kip-ft|135 kN-m"),
  flag("patch", "Patched", false),
  flag("regrout", "Shear key regrouted", false),
  repeated("splices", "Strand splice", [
    number("row", "Row", "1"),
    number("strands", "Strands", "3", needed),
    side,
    text("stress", "Stress", "150 ksi|1030 MPa", needed),
    ...optionalLength,
  ]),
  repeated("frp", "Bonded FRP", [
    from,
    to,
    { ...choice("face", "Face", ["", "bottom", "top"]), ...needed },
    number("plies", "Plies", "1"),
    number("count", "On a girder: strips", "2"),
    text("development", "Development", "8 in|200 mm"),
    text("spacing", "On the deck: spacing", "12 in|300 mm"),
    number("strain_limit", "Strain limit", "0.006", needed),
    text("moment_at_bonding", "Moment at bonding", "100 kip-ft|135 kN-m", needed),
    text("moment_limit", "Moment its ends allow", "600 kip-ft|800 kN-m"),
    plate("groove", "Groove", "1/2 in × 3/4 in|12 mm × 20 mm", { second: "depth" }),
    ...product(needed),
  ]),
  repeated("wraps", "Wrap", [from, to, number("plies", "Plies", "1"), ...product(needed)]),
  repeated("overlays", "Overlay", [
    from,
    to,
    { ...choice("concrete", "Concrete", ["", "ordinary", "untreated uhpc", "steam-cured uhpc"]), ...needed, ...wide },
    text("thickness", "Thickness", "2 in|50 mm", needed),
    text("fc", "Strength f′c", "5 ksi|35 MPa", needed),
    text("dowel_area", "Dowel's area", "0.2 in2|130 mm2", needed),
    text("dowel_spacing", "Dowel spacing", "12 in|300 mm", needed),
    text("dowel_fy", "Dowel's yield strength", "60 ksi|400 MPa"),
    text("joint_length", "Joint's length", "3 ft|0.9 m", needed),
    flag("roughened", "On a roughened surface", false),
    text("frp_share", "Share carried by FRP", "50%"),
    ...product({}),
  ]),
  ...recorded,
]);
