// Choosing streets by name or on the map.
import { checkbox, field, tick } from "./controls.js";
import { aside, button, element, fill } from "./dom.js";
import { streetMap } from "./map.js";
import { surveyed } from "./streets.js";
import { inPortions } from "./tables.js";
import { counted } from "./words.js";

const FIRST_SHOWN = 8;
const CHOSEN_COLOUR = "#0b5fa5";

// `linesOf` gives the things to list for one street that was found.
export function streetSearch(streets, linesOf) {
  const verdict = element("p", { class: "hint", role: "status" });
  const found = element("div", { class: "found" });
  const oninput = () => {
    const matches = streets.find(input.value.trim());
    const list = element("ul");
    fill(verdict, input.value.trim() && (matches.length ? `${counted(matches.length, "street")} found.` : "No street has that name."));
    const more = inPortions(list, matches.flatMap(linesOf), (make) => element("li", {}, make()), FIRST_SHOWN);
    fill(found, matches.length > 0 && [list, more]);
  };
  const onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // It would send the form
    found.querySelector("li")?.querySelector("input")?.focus();
  };
  const input = element("input", { type: "search", autocomplete: "off", oninput, onkeydown });
  return element("div", {}, field("Find a street by name", input), verdict, found);
}

// `read()` gives the ids of the chosen sections.
export function streetPicker(streets, first = []) {
  const chosen = new Set(first.map(String));
  const boxes = new Map();
  const summary = element("p", { class: "chosen", role: "status" });
  const clear = button("Clear", () => choose([...chosen], false), { class: "link" });
  const map = streets.hasShapes && streetMap(streets, ({ id }) => (chosen.has(id) ? CHOSEN_COLOUR : undefined), ({ id }) => choose([id], !chosen.has(id)));

  function choose(ids, wanted) {
    for (const id of ids) chosen[wanted ? "add" : "delete"](id);
    for (const [box, own] of boxes) box.checked = own.every((id) => chosen.has(id));
    fill(summary, chosen.size ? ["Chosen: ", element("strong", {}, streets.describe([...chosen])), " ", clear] : "No street is chosen yet.");
    if (map) map.draw();
  }

  const line = (sections, ...label) => () => {
    const ids = sections.map(({ id }) => id);
    const box = checkbox(ids.every((id) => chosen.has(id)), { onchange: () => choose(ids, box.checked) });
    boxes.set(box, ids);
    return tick(box, ...label);
  };
  const linesOf = ([name, sections]) => [
    ...(sections.length > 1 ? [line(sections, element("strong", {}, name), " ", aside(counted(sections.length, "section")))] : []),
    ...sections.map((section) => line([section], section.label, " ", aside(surveyed(section)))),
  ];
  const read = () => {
    if (!chosen.size) throw new Error(`Choose a street first: type its name and tick it${map ? ", or click it on the map" : ""}.`);
    return [...chosen];
  };
  choose([], true);
  const node = element("div", { class: "picker" }, element("div", { class: map && "beside" }, streetSearch(streets, linesOf), map && map.node), summary);
  return { node, read };
}
