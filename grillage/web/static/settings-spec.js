// The form's fields for settings: factors and thresholds, repair design, the schedule, the forecast and the mesh.
// Where a setting has a usual value, that is its example.

import { choice, flag, list, number, of, subheading, text, variant, wide, yesOrNo } from "./field-kinds.js";
import { isTable } from "./paths.js";

const dates = of("dates");
const curve = (key, label, example) => of("curve")(key, label, example, wide);
/** Each entry is a key, a label and an example. */
const numbersUnder = (table, ...entries) => entries.map(([key, ...rest]) => number(`${table}.${key}`, ...rest));
const factors = (...entries) => numbersUnder("factors", ...entries);

const thresholds = [
  ...numbersUnder(
    "thresholds",
    ["post_below", "Post below a factor of", "1.0"],
    ["bar_below", "Bar a truck below", "0.3"],
    ["repair_score", "Repair below a score of", "90"],
    ["repair_below", "or below a factor of", "1.0"],
  ),
  text("thresholds.close_below", "Close below", "3 tons|2.7 t"),
];

const prestressed = [
  ...factors(
    ["service3", "Service III load factor", "0.8"],
    ["tension_limit", "Tension limit, × √f′c", "0.19"],
    ["hidden_corrosion", "Hidden corrosion, ×", "1.25"],
  ),
  flag("factors.service3_legal", "Rate legal loads for the concrete's tension", false),
  flag("factors.strain_compatibility", "Flexure by strain compatibility", false),
];

const loadFactors = [
  subheading("LRFR load factors"),
  ...factors(
    ["dc", "Structure, DC", "1.25"],
    ["dw", "Surfacing, DW", "1.5"],
    ["dc_relieving", "DC that relieves", "0.9"],
    ["dw_relieving", "DW that relieves", "0.65"],
    ["inventory", "Inventory", "1.75"],
    ["operating", "Operating", "1.35"],
    ["emergency", "Emergency vehicles", "1.3"],
    ["adjacent_traffic", "Traffic beside a permit", "1.1"],
  ),
  {
    ...curve("factors.legal", "Legal loads", "1.30 at 1000; 1.45 at 5000"),
    hint: "One factor, or each at its number of trucks a day.",
  },
  curve("factors.routine_permit_light", "Routine permit, light", "1.30 at 100; 1.40 at 5000"),
  curve("factors.routine_permit_medium", "Routine permit, medium", "1.20 at 100; 1.35 at 5000"),
  curve("factors.routine_permit_heavy", "Routine permit, heavy", "1.15 at 100; 1.30 at 5000"),
  ...factors(
    ["routine_permit_refined_increase", "Routine: added if refined", "0.1"],
    ["escorted_permit", "Escorted permit", "1.1"],
    ["single_trip_permit", "Single trip", "1.2"],
    ["multiple_trip_permit", "Multiple trip", "1.4"],
    ["special_permit_refined", "Special permit, refined", "1.0"],
    ["service_inventory", "Service II, inventory", "1.3"],
    ["service_operating", "Service II, operating", "1.0"],
    ["service_legal", "Service II, legal", "1.3"],
    ["service_permit", "Service II, permit", "1.0"],
    ["fatigue_infinite", "Fatigue, infinite life", "1.75"],
    ["fatigue_finite", "Fatigue, finite life", "0.8"],
  ),
  subheading("Impact and lanes"),
  ...factors(
    ["impact", "Impact, design load", "0.33"],
    ["legal_impact", "Impact, legal loads", "0.33"],
    ["permit_impact", "Impact, permits", "0.33"],
    ["fatigue_impact", "Impact, fatigue", "0.15"],
  ),
  list("factors.multiple_presence", "Multiple presence, from one lane up", "1.2; 1.0; 0.85; 0.65", wide),
  subheading("LFR"),
  ...factors(
    ["lfr_dead", "LFR dead load", "1.3"],
    ["lfr_dead_relieving", "LFR dead, relieving", "1.0"],
    ["lfr_inventory", "LFR inventory", "2.17"],
    ["lfr_operating", "LFR operating", "1.3"],
    ["lfr_service_inventory", "Overload, inventory", "1.67"],
    ["lfr_service_operating", "Overload, operating", "1.0"],
    ["lfr_impact", "LFR impact", "by the span"],
  ),
  list("factors.lfr_multiple_presence", "LFR multiple presence", "1.0; 1.0; 0.9; 0.75", wide),
];

const resistanceFactors = [
  ...factors(
    ["condition", "Condition factor", "by the rating"],
    ["system", "System factor", "by the girders"],
    ["least_condition_system", "Least of their product", "0.85"],
    ["flexure", "φ in flexure", "by the check"],
    ["shear", "φ in shear", "by the check"],
    ["bearing", "φ in bearing", "by the check"],
    ["largest_cb", "Largest Cb", "2.3"],
  ),
  yesOrNo("factors.yura_helwig_cb", "Yura and Helwig's Cb", "if the largest Cb is above 2.3"),
];

const repairDesign = [
  choice("repair.system", "Repair with", [["", "cfrp"], "steel", "cheapest"]),
  number("repair.cfrp_premium", "CFRP's cost limit, × steel's", "3"),
  list("repair.positions", "Where CFRP may go on steel", "soffit; flange top; web", wide),
  number("repair.plies", "Most plies", "4"),
  text("repair.neighbour_rise", "Rise allowed in a neighbour's DF", "5%"),
  flag("repair.jacking", "Girders may be jacked", true),
  flag("repair.prestress", "CFRP may be prestressed", true),
  text("repair.coldest", "Coldest", "-30 degF|-34 degC"),
  text("repair.hottest", "Hottest", "120 degF|49 degC"),
  text("repair.bonding_temperature", "Bonded at", "68 degF|20 degC"),
  text("repair.life", "Life", "30 years"),
  list("repair.products", "Only these products", "any", wide),
  list("repair.adhesives", "Only these adhesives", "any", wide),
  choice("repair.reachable", "Concrete's faces in reach", [["", "both faces"], "soffit", "top"]),
  text("repair.pull_off", "Tested pull-off strength", "300 psi|2 MPa"),
  text("repair.anchor_strength", "Tested anchor force", "20 kip|90 kN"),
];

const TRADES = ["access", "surface", "bonding", "steel", "inspection"];
const crews = variant("Crews", [
  {
    label: "The same in every trade",
    key: "schedule.crews",
    holds: (value) => !isTable(value),
    fields: [number("schedule.crews", "Crews in each trade", "1")],
  },
  {
    label: "By trade",
    key: "schedule.crews",
    holds: isTable,
    first: {},
    fields: TRADES.map((trade) => number(`schedule.crews.${trade}`, `Crews for ${trade}`, "1")),
  },
]);

const schedule = [
  text("schedule.season", "Season for epoxy and paint", "Apr 15 to Oct 15", wide),
  list("schedule.working_days", "Working days", "Mon; Tue; Wed; Thu; Fri", wide),
  text("schedule.country", "Holidays of country", "US"),
  text("schedule.state", "and of state", "IA", { isExample: true }),
  dates("schedule.holidays", "Other days off", "2027-05-03; 2027-08-09", wide),
  crews,
  subheading("Days for each task"),
  ...numbersUnder(
    "schedule.days",
    ["access", "Access", "1"],
    ["measure", "Measuring", "0.5"],
    ["fabrication", "Fabrication", "14"],
    ["cut", "Cutting", "0.5"],
    ["fill", "Filling", "1"],
    ["prime", "Priming", "0.5"],
    ["jack", "Jacking", "1"],
    ["lower", "Lowering", "0.5"],
    ["cure", "Curing", "by the adhesive"],
    ["post_cure", "Post-curing", "3"],
    ["test", "Testing", "0.5"],
    ["reopen", "Reopening", "0.5"],
    ["barrier", "Placing barrier", "1"],
    ["blocking", "Blocking", "2"],
  ),
  subheading("A crew's work in a day"),
  text("schedule.per_day.blast", "Blasted", "150 ft2|14 m2"),
  text("schedule.per_day.coat", "Coated", "300 ft2|28 m2"),
  text("schedule.per_day.bond", "Bonded", "200 ft|60 m"),
  ...numbersUnder("schedule.per_day", ["bolts", "Bolts", "50"], ["anchors", "Anchors", "4"]),
];

const forecast = [
  choice("forecast.environment", "Environment", [
    ["", "not stated"],
    ...["C2", "C3", "C4", "C5", "CX", "rural", "urban", "marine"],
  ]),
  number("forecast.years", "Years to forecast", "50"),
  text("forecast.first_year_loss", "First year's loss, a face", "0.004 in|0.1 mm"),
  number("forecast.exponent", "Exponent of time", "0.6"),
  text("forecast.reading_error", "Error of a reading", "0.02 in|0.5 mm"),
  text("forecast.rate_scatter", "Scatter of the rate", "50%"),
  text("forecast.fitted_scatter", "Scatter once fitted", "25%"),
  text("forecast.fy_scatter", "Scatter of the yield", "5%"),
  number("forecast.correlation", "Correlation of places", "0.5"),
  text("forecast.likely", "Posting is likely from", "50%"),
  number("forecast.samples", "Samples", "1000"),
  number("forecast.seed", "Random seed", "0"),
];

export const SETTINGS = [
  {
    title: "Factors",
    fields: [
      subheading("Thresholds"),
      ...thresholds,
      subheading("Prestressed girders"),
      ...prestressed,
      subheading("Resistance"),
      ...resistanceFactors,
      ...loadFactors,
    ],
  },
  { title: "Repair design", fields: repairDesign },
  { title: "Schedule", fields: schedule },
  { title: "Forecast settings", fields: forecast },
  {
    title: "Mesh",
    fields: numbersUnder(
      "mesh",
      ["divisions", "Divisions of a span", "20"],
      ["notional", "Deck members in a bay", "as needed"],
    ),
  },
];
