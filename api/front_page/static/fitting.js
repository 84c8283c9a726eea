// Curves fitted to a history of surveys. They replace the form's only once the user has seen the back-test.
import { upload } from "./api.js";
import { button, byId, element, figure, fill, table, warningList } from "./dom.js";
import { curveChart } from "./curve-chart.js";
import { current, own, session } from "./session.js";

// A history is another file, with headings of its own, but its ratings and classes mean the same.
export async function fitCurves(file, onUse) {
  fill(byId("fit"));
  const { families, ratings, pci_scale, pci_conversion } = session.draft.problem.inventory;
  const inventory = { families: families && { "*": "other", ...families }, ratings, pci_scale, pci_conversion };
  const fit = await upload("curve-fits", file, "problem", { inventory });
  const fitted = new Map(Object.entries(fit.deterioration.families));
  const names = Object.keys(current("deterioration").families);
  const unmatched = names.filter((name) => !fitted.has(name));
  const use = () => {
    for (const name of names) own("deterioration").families[name] = fitted.get(name) ?? fit.network_curve;
    fill(byId("fit"), element("p", {}, `The curves above are now those fitted to ${file.name}.`));
    onUse();
  };
  const errors = fit.back_test.horizons.map((each) =>
    [each.years, each.pairs, each.curve.mean_error, each.straight_line.mean_error, each.no_change.mean_error]);
  fill(byId("fit"),
    element("p", {}, `The fit rests on ${figure(fit.pairs)} pairs of surveys. A rise of more than ${fit.noise} points was taken as a repair.`,
      unmatched.length > 0 && ` These families are not in the history, and get the curve of its whole network: ${unmatched.join(", ")}.`),
    curveChart(names.map((name) => [name, fitted.get(name) ?? fit.network_curve])),
    errors.length > 0 && table("Mean error in PCI points, on surveys left out of the fit", ["Years ahead", "Pairs", "Fitted curves", "Straight line", "No change"], errors),
    warningList(fit.warnings),
    element("p", { class: "actions" }, button("Use these curves", use, { class: "primary" })));
}
