// The steps from a file to a run.
import { address } from "./api.js";
import { showCurves } from "./curves.js";
import { byId, fill, save, warningList } from "./dom.js";
import { attempt, reveal } from "./faults.js";
import { fitCurves } from "./fitting.js";
import { showPrices } from "./prices.js";
import { answerList, questionForm } from "./questions.js";
import { showReading } from "./reading.js";
import { go } from "./router.js";
import { isAbout, showRules } from "./rules.js";
import { NO_SESSION, give, redraft, seeded, session, submit, wholeProblem } from "./session.js";
import { showSettings } from "./settings.js";

const EXAMPLE = { name: "Synthetic town", annual_budget: 230000 };
const EXAMPLE_FILE = "synthetic-town.csv";
const USUAL_HEADING = byId("setup-title").textContent;
const OF_ONE_FILE = ["inventory", "area_unit", "corridors"];
// Where a warning is shown, by what it is about. The rest stand under what was read.
const WARNINGS = {
  "price-warnings": ["/treatments"],
  "curve-warnings": ["/deterioration"],
  "setting-warnings": ["/annual_budget", "/budget_growth", "/inflation_rate", "/years", "/programme_years", "/start_year"],
  "rule-warnings": ["/targets", "/quotas", "/committed", "/family_weights"],
};

async function refresh() {
  await redraft();
  const { questions, warnings } = session.draft;
  byId("reading-step").hidden = false;
  byId("price-step").hidden = questions.length > 0;
  byId("plan").hidden = questions.length > 0 || !session.pricesSeen;
  fill(byId("questions"), questionForm(questions, session, () => attempt(byId("reading-step"), "Reading the file…", refreshFromTheTop)));
  fill(byId("answers"), answerList(session, reread));
  showReading(reread);
  fill(byId("reading-warnings"));
  if (questions.length) return byId("questions").querySelector("input") ?? byId("reading-title");
  showPrices();
  showSettings(() => showRules(refresh));
  showCurves();
  const placed = showRules(refresh, warnings);
  const unplaced = (each) => !placed.includes(each);
  for (const [id, pointers] of Object.entries(WARNINGS)) {
    const own = warnings.filter(isAbout(pointers)).filter(unplaced);
    placed.push(...own);
    fill(byId(id), warningList(own));
  }
  session.remarks = session.remarks.filter(({ code }) => !warnings.some((each) => each.code === code));
  fill(byId("reading-warnings"), warningList([...session.remarks, ...warnings.filter(unplaced)]));
  byId("keep-placeholders").hidden = !warnings.some(({ code }) => ["starter-costs", "starter-setups"].includes(code));
}

const reread = () => attempt(byId("reading-step"), "Reading the file…", refresh);
const start = (work) => attempt(byId("file-step"), "Reading the file…", work);

async function refreshFromTheTop() {
  return (await refresh()) ?? byId("reading-title");
}

// A file that is refused leaves the page as it was.
async function switchTo(changes) {
  const before = { ...session };
  Object.assign(session, changes);
  try {
    const next = session.file || session.sections ? await refreshFromTheTop() : undefined;
    fill(byId("file-name"), session.title || "Drop a file here");
    fill(byId("setup-title"), session.heading ?? USUAL_HEADING);
    byId("setup").classList.toggle("started", session.title !== "");
    return next;
  } catch (error) {
    Object.assign(session, before);
    throw error;
  }
}

const afresh = (changes) => switchTo({ ...NO_SESSION, given: {}, answered: new Map(), ...changes });

// Another file has other columns and units, but the budget, prices, curves and rules that were typed in still hold.
function openInventory(file) {
  const chosen = { file, title: file.name };
  if (session.isExample) return afresh(chosen);
  if (!session.sections && (session.file?.name ?? file.name) === file.name) return switchTo(chosen);
  const kept = Object.entries(session.given).filter(([name]) => !OF_ONE_FILE.includes(name));
  return afresh({ ...chosen, given: Object.fromEntries(kept) });
}

async function openExample() {
  const file = new File([await (await fetch(address(`front/${EXAMPLE_FILE}`))).blob()], EXAMPLE_FILE);
  fill(byId("problem-name"));
  return afresh({ file, title: file.name, given: { ...EXAMPLE }, isExample: true });
}

// A problem that has its sections needs no inventory.
export function openWhole({ sections, ...given }, title, more = {}) {
  if (given.deterioration?.model !== "curves") throw new Error("This page edits only problems whose roads age along curves. Use the API or the command line for this one.");
  fill(byId("problem-name"));
  return afresh({ sections, given, title, ...more });
}

async function openProblem(file) {
  const given = await file.text().then(JSON.parse).catch(() => null);
  if (given?.constructor !== Object) {
    throw new Error(`${file.name} is not a saved problem. Choose a JSON file that this page or "paveplan init" wrote.`);
  }
  if (given.sections) return openWhole(given, file.name);
  const next = await afresh({ given, file: session.file, title: session.file?.name ?? "" });
  for (const id of ["reading-step", "price-step", "plan"]) byId(id).hidden ||= !session.file;
  fill(byId("problem-name"), `${file.name} is open.`, !session.file && " Now choose its inventory.");
  return next;
}

function isFilledIn(id) {
  const form = /** @type {HTMLFormElement} */ (byId(id));
  form.querySelectorAll("input:invalid").forEach(reveal);
  return form.reportValidity();
}

function confirmPrices(areOwn) {
  if (!isFilledIn("price-form")) return;
  attempt(byId("price-step"), "Checking…", async () => {
    const before = session.pricesSeen;
    give("/prices_confirmed", areOwn);
    session.pricesSeen = true;
    try {
      return (await refresh()) ?? byId("budget-title");
    } catch (error) {
      session.pricesSeen = before;
      throw error;
    }
  });
}

function changePrices() {
  session.pricesSeen = false;
  byId("plan").hidden = true;
  showPrices();
  byId("price-scale").focus();
}

// The service has the last word on the form, so each use of it starts with a new draft.
const withProblem = (message, use) => () => isFilledIn("plan") && attempt(byId("run-step"), message, async () => (await refresh()) ?? use());

function download() {
  const text = JSON.stringify(wholeProblem(seeded(session.draft.problem)), null, session.file ? 2 : 0);
  save(new Blob([`${text}\n`], { type: "application/json" }), "problem.json");
}

function onFile(id, use) {
  const input = /** @type {HTMLInputElement} */ (byId(id));
  input.onchange = () => {
    const [file] = input.files;
    input.value = ""; // So that the same file can be chosen again once it is mended
    if (file) use(file);
  };
}

// A file dropped beside the box would otherwise replace the page.
function takeDrops() {
  const setup = byId("setup");
  document.ondragover = (event) => {
    if (setup.hidden) return;
    event.preventDefault();
    byId("drop").classList.add("over");
  };
  document.ondragleave = () => byId("drop").classList.remove("over");
  document.ondrop = (event) => {
    const [file] = event.dataTransfer.files;
    byId("drop").classList.remove("over");
    if (!file || setup.hidden) return;
    event.preventDefault();
    if (!setup.closest("main").inert) start(() => openInventory(file));
  };
}

export function wireSetup() {
  onFile("inventory-file", (file) => start(() => openInventory(file)));
  onFile("problem-file", (file) => start(() => openProblem(file)));
  onFile("history-file", (file) =>
    attempt(byId("fitting"), "Fitting curves…", () => fitCurves(file, () => attempt(byId("fitting"), "Checking…", refresh))));
  takeDrops();
  for (const id of ["price-form", "plan"]) byId(id).onsubmit = (event) => event.preventDefault();
  byId("example").onclick = () => start(openExample);
  byId("confirm-prices").onclick = () => confirmPrices(true);
  byId("keep-placeholders").onclick = () => confirmPrices(false);
  byId("change-prices").onclick = changePrices;
  byId("run-plan").onclick = withProblem("Sending…", async () => go(`jobs/${(await submit("jobs")).id}`));
  byId("run-scenarios").onclick = withProblem("Sending…", async () => go(`batches/${(await submit("batches", "council")).id}`));
  byId("download").onclick = withProblem("Checking…", download);
}
