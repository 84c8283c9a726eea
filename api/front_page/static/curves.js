// Each family's curve: a chart, and its points to edit.
import { curveChart, swatch } from "./chart.js";
import { numberIn, numberInput } from "./controls.js";
import { actions, button, byId, element, fill, hint } from "./dom.js";
import { current, own, session, token } from "./session.js";
import { counted } from "./words.js";

const families = () => Object.entries(current("deterioration").families);

export function showCurves() {
  const chart = element("div", {}, curveChart(families()));
  const redraw = () => fill(chart, curveChart(families()));
  fill(byId("curves"), chart, element("div", {}, families().map(([name, curve], place) => editor(name, curve, place, redraw))));
}

function editor(name, curve, place, redraw) {
  const pointer = `/deterioration/families/${token(name)}`;
  const points = element("div", { class: "points" });
  const oninput = () => {
    const rows = [...points.children].map((row) => [...row.querySelectorAll("input")]);
    const used = rows.filter((inputs) => inputs.some((input) => input.value !== ""));
    for (const inputs of rows) {
      inputs.forEach((input, part) => {
        input.required = used.includes(inputs);
        input.parentElement.dataset.pointer = `${pointer}/${used.indexOf(inputs)}/${part}`;
      });
    }
    own("deterioration").families[name] = used.map((inputs) => inputs.map(numberIn));
    redraw();
  };
  const point = ([age, pci]) => element("div", {},
    element("label", {}, "Age", numberInput(age, { oninput })),
    element("label", {}, "PCI", numberInput(pci, { oninput })));
  const add = () => points.appendChild(point(["", ""])).querySelector("input").focus();
  const sections = session.draft.summary.families[name];
  return element("details", { "data-pointer": pointer, "data-takes-faults": true },
    element("summary", {}, swatch(place), name,
      typeof sections === "number" && hint(` ${counted(sections, "section")}`)),
    fill(points, curve.map(point)),
    actions(button("Add a point", add), hint("To remove a point, empty both of its boxes.")));
}
