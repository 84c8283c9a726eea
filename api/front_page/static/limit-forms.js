// The forms for a target and for a quota. Each keeps whatever part of a loaded rule it cannot show.
import { checkbox, field, numberIn, numberInput, select, showIf, tick, tidy } from "./controls.js";
import { element, fill, hint } from "./dom.js";
import { streetPicker } from "./picker.js";
import { FLOOR, QUOTAS, TARGETS, isFloor, measureOf, scopeWords } from "./sentences.js";
import { areaUnit, capital, plannedYears } from "./words.js";

const MOST_VALUES_LISTED = 60;
const PICKED = "picked";

function scopeControl(rule, streets) {
  const own = { where: rule.where, for_each: rule.for_each };
  const isPicked = Object.keys(own.where ?? {}).join() === "id" && !own.for_each;
  const scopes = streets.tags().flatMap(({ name, values }) =>
    [{ for_each: name }, ...(values.length > MOST_VALUES_LISTED ? [] : values.map((value) => ({ where: { [name]: value } })))]);
  const labelled = new Map([{}, ...scopes, ...(isPicked ? [] : [own])].map((scope) => [capital(scopeWords(scope, streets)), scope]));
  const picker = streetPicker(streets, isPicked ? [own.where.id].flat() : []);
  const onchange = () => (picker.node.hidden = list.value !== PICKED);
  const options = [...[...labelled.keys()].map((label) => [label, label]), [PICKED, "Streets that I choose…"]];
  const list = select(options, isPicked ? PICKED : capital(scopeWords(own, streets)), { onchange });
  onchange();
  const read = () => ({ where: undefined, for_each: undefined, ...(list.value === PICKED ? { where: { id: picker.read() } } : labelled.get(list.value)) });
  return { node: field("Which streets", list), picker: picker.node, read };
}

function yearControls(rule, problem) {
  const years = plannedYears(problem).map((year) => [String(year), year]);
  const [from, to] = [[rule.from_year, "The first year"], [rule.to_year, "The last year"]].map(([year, usual]) => select([["", usual], ...years], String(year)));
  return { nodes: [field("From", from), field("Until", to)], read: () => ({ from_year: numberIn(from), to_year: numberIn(to) }) };
}

// Shares are typed as percentages. A limit for each year stays as it is until a number replaces it.
function limitControl(limit, firstUnit, problem) {
  const isList = Array.isArray(limit);
  const input = numberInput(typeof limit === "number" ? tidy(limit * (firstUnit === "share" ? 100 : 1)) : undefined, { min: 0 });
  const label = element("span");
  const signs = { share: "%", money: problem.currency, area: areaUnit(problem.area_unit), carbon: "kg CO₂e" };
  return {
    node: field(label, input, undefined, isList && hint("Each year has a limit of its own. A number here replaces them.")),
    show(words, unit, required) {
      fill(label, [words, signs[unit]].filter(Boolean).join(", "));
      Object.assign(input, { required: required && !isList, max: ["pci", "share"].includes(unit) ? "100" : "" });
    },
    read: (unit) => (input.value === "" ? (isList ? limit : undefined) : tidy(numberIn(input) / (unit === "share" ? 100 : 1))),
  };
}

const measureList = (known, chosen, onchange) =>
  select([...new Set([...Object.keys(known), chosen])].map((name) => [name, measureOf(name, known).label]), chosen, { onchange });

export function targetForm(target, problem, streets) {
  const first = isFloor(target) ? FLOOR : target.measure;
  const given = first === FLOOR ? target.below : target.at_least ?? target.at_most;
  const measure = () => measureOf(list.value, TARGETS);
  const holds = () => list.value !== FLOOR && today.checked;
  const onchange = () => {
    limit.show(measure().side === "at_least" ? "At least" : "At most", measure().unit, true);
    showIf(!holds(), limit.node);
    showIf(list.value !== FLOOR, todayField);
    showIf(list.value === "share_poor", belowField);
  };
  const list = measureList(TARGETS, first, onchange);
  const [scope, years] = [scopeControl(target, streets), yearControls(target, problem)];
  const limit = limitControl(given, measure().unit, problem);
  const today = checkbox(given === "current", { onchange });
  const todayField = tick(today, "No worse than today");
  const below = numberInput(first === FLOOR ? undefined : target.below, { min: 0, max: 100, placeholder: problem.condition_bands?.poor ?? 50 });
  const belowField = field("Poor is below PCI", below);
  onchange();
  const read = () => {
    const value = holds() ? "current" : limit.read(measure().unit);
    const goal = list.value === FLOOR
      ? { measure: "share_poor", below: value, at_most: 0 }
      : { measure: list.value, below: list.value === "share_poor" ? numberIn(below) : undefined, [measure().side]: value };
    return { ...target, at_least: undefined, at_most: undefined, ...goal, ...scope.read(), ...years.read() };
  };
  const grid = (...nodes) => element("div", { class: "grid halves" }, nodes);
  return { nodes: [grid(field("What", list), scope.node), scope.picker, grid(limit.node, todayField, belowField), grid(years.nodes)], read };
}

export function quotaForm(quota, problem, streets) {
  const unit = () => measureOf(list.value, QUOTAS).unit;
  const onchange = () => {
    least.show("At least", unit(), false);
    most.show("At most", unit(), false);
  };
  const list = measureList(QUOTAS, quota.measure, onchange);
  const [scope, years] = [scopeControl(quota, streets), yearControls(quota, problem)];
  const [least, most] = [quota.at_least, quota.at_most].map((limit) => limitControl(limit, unit(), problem));
  const per = select([["plan", "Over all those years together"], ["year", "In each year"]], quota.per ?? "year");
  const boxes = problem.treatments.map(({ id }) => checkbox(quota.treatments?.includes(id) ?? true, { value: id }));
  onchange();
  const read = () => {
    const limits = { at_least: least.read(unit()), at_most: most.read(unit()) };
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    if (limits.at_least === undefined && limits.at_most === undefined) throw new Error("Give a number for “At least”, for “At most”, or for both.");
    if (!ticked.length) throw new Error("Tick at least one kind of work.");
    const treatments = ticked.length < boxes.length ? ticked : undefined;
    return { ...quota, measure: list.value, ...limits, treatments, per: per.value, ...scope.read(), ...years.read() };
  };
  const nodes = [
    element("div", { class: "grid halves" }, field("What", list), scope.node),
    scope.picker,
    element("div", { class: "grid halves" }, least.node, most.node, years.nodes, field("Counted", per)),
    element("fieldset", {}, element("legend", {}, "The work that counts"), element("div", { class: "options" }, boxes.map((box) => tick(box, box.value)))),
  ];
  return { nodes, read };
}
