// Curves fitted to a history of surveys. They replace the form's only once the user has seen the back-test.
import { upload } from "./api.js";
import { curveChart } from "./chart.js";
import { actions, button, byId, element, fill, note, warningList } from "./dom.js";
import { current, own, session } from "./session.js";
import { numbers, table } from "./tables.js";
import { figure } from "./words.js";

const BACK_TEST = "Mean error in PCI points, on surveys left out of the fit";

// A history is another file, with headings of its own, but its ratings and classes mean the same.
export async function fitCurves(file, onUse) {
  fill(byId("fit"));
  const { families, ratings, pci_scale, pci_conversion } = session.draft.problem.inventory ?? {};
  const inventory = { families: families && { "*": "other", ...families }, ratings, pci_scale, pci_conversion };
  const fit = await upload("curve-fits", { problem: { inventory }, inventory: file });
  const fitted = new Map(Object.entries(fit.deterioration.families));
  const names = Object.keys(current("deterioration").families);
  const unmatched = names.filter((name) => !fitted.has(name));
  const use = () => {
    for (const name of names) own("deterioration").families[name] = fitted.get(name) ?? fit.network_curve;
    fill(byId("fit"), element("p", {}, `The curves above are now those fitted to ${file.name}.`));
    onUse();
  };
  const errors = fit.back_test.horizons.map((each) =>
    [each.years, each.pairs, each.curve.mean_error, each.straight_line.mean_error, each.no_change.mean_error].map((value) => figure(value, 1)));
  fill(byId("fit"),
    element("p", {}, `The fit rests on ${figure(fit.pairs)} pairs of surveys. A rise of more than ${fit.noise} points was taken as a repair.`,
      unmatched.length > 0 && ` These classes are not in the history, and get the curve of its whole network: ${unmatched.join(", ")}.`),
    curveChart(names.map((name) => [name, fitted.get(name) ?? fit.network_curve])),
    errors.length > 0 && [note(BACK_TEST), table(BACK_TEST, ["Years ahead", "Pairs", "Fitted curves", "Straight line", "No change"].map(numbers), errors)],
    warningList(fit.warnings),
    actions(button("Use these curves", use, { class: "primary" })));
}
