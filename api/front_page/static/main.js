// Wires the page's views together.
import { compareView } from "./compare.js";
import { byId } from "./dom.js";
import { forgetKey, needsKey } from "./key.js";
import { nextYearView } from "./next-year.js";
import { resultView } from "./result.js";
import { startRouter } from "./router.js";
import { homeView, runsView } from "./runs.js";
import { scenariosView } from "./scenarios.js";
import { wireSetup } from "./setup.js";

byId("forget-key").hidden = !needsKey();
byId("forget-key").onclick = () => {
  forgetKey();
  location.reload();
};

wireSetup();
startRouter([
  [/^$/, homeView],
  [/^runs$/, runsView],
  [/^jobs\/([\w-]+)(?:\/plans\/(\d+))?$/, resultView],
  [/^jobs\/([\w-]+)\/plans\/(\d+)\/next-year$/, nextYearView],
  [/^batches\/([\w-]+)$/, scenariosView],
  [/^compare\/([\w-]+)\/([\w-]+)$/, compareView],
]);
