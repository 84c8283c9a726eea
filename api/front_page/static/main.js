// Wires the page's steps together.
import { address, upload } from "./api.js";
import { showCurves } from "./curves.js";
import { byId, fill, save, warningList } from "./dom.js";
import { attempt, showFaults } from "./faults.js";
import { fitCurves } from "./fitting.js";
import { forgetKey, needsKey } from "./key.js";
import { showQuestions, takeAnswers } from "./questions.js";
import { showReading } from "./reading.js";
import { addEarlier, loadEarlier, runRow } from "./runs.js";
import { redraft, session } from "./session.js";
import { showSettings } from "./settings.js";
import { showTreatments } from "./treatments.js";

const EXAMPLE = { name: "Synthetic town", annual_budget: 230000 };
const EXAMPLE_FILE = "synthetic-town.csv";

async function refresh() {
  await redraft();
  const { questions, warnings } = session.draft;
  byId("reading-step").hidden = false;
  byId("plan").hidden = questions.length > 0;
  showQuestions(reread);
  showReading(reread);
  if (questions.length) return byId("questions").querySelector("input, select") ?? byId("reading-title");
  fill(byId("cost-warnings"), warningList(warnings.filter(({ code }) => code === "starter-costs")));
  fill(byId("curve-warnings"), warningList(warnings.filter(({ code }) => code === "starter-curves")));
  showSettings();
  showTreatments();
  showCurves();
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
    const next = session.file && (await refreshFromTheTop());
    byId("file-name").textContent = session.file?.name ?? "Drop a file here";
    return next;
  } catch (error) {
    Object.assign(session, before);
    throw error;
  }
}

// Another file has other columns and units, but the budget, costs and curves that were typed in still hold.
function openInventory(file) {
  if (session.isExample) return switchTo({ file, given: {}, answered: new Map(), isExample: false });
  if (!session.file || session.file.name === file.name) return switchTo({ file });
  return switchTo({ file, given: { ...session.given, inventory: undefined, area_unit: undefined }, answered: new Map() });
}

async function openExample() {
  const file = new File([await (await fetch(address(`front/${EXAMPLE_FILE}`))).blob()], EXAMPLE_FILE);
  const next = await switchTo({ file, given: { ...EXAMPLE }, answered: new Map(), isExample: true });
  fill(byId("problem-name"));
  return next;
}

async function openProblem(file) {
  const given = await file.text().then(JSON.parse).catch(() => null);
  if (given?.constructor !== Object) {
    throw new Error(`${file.name} is not a saved problem. Choose a JSON file that this page or "paveplan init" wrote.`);
  }
  const next = await switchTo({ given, answered: new Map(), isExample: false });
  fill(byId("problem-name"), `${file.name} is open.`, !session.file && " Now choose its inventory.");
  return next;
}

// The service has the last word on the form, so each use of it starts with a new draft.
function withProblem(message, use) {
  return () => {
    for (const input of byId("plan").querySelectorAll("details input:invalid")) input.closest("details").open = true;
    if (!byId("plan").reportValidity()) return;
    attempt(byId("run-step"), message, async () => (await refresh()) ?? use(session.draft.problem));
  };
}

async function run(kind, partName, part) {
  const accepted = await upload(kind, session.file, partName, part);
  addEarlier([...byId("current").children]);
  fill(byId("current"), runRow(kind, accepted)).scrollIntoView({ block: "nearest" });
}

function onFile(id, use) {
  byId(id).addEventListener("change", ({ target }) => {
    const [file] = target.files;
    target.value = ""; // So that the same file can be chosen again once it is mended
    if (file) use(file);
  });
}

onFile("inventory-file", (file) => start(() => openInventory(file)));
onFile("problem-file", (file) => start(() => openProblem(file)));
onFile("history-file", (file) =>
  attempt(byId("fitting"), "Fitting curves…", () => fitCurves(file, () => attempt(byId("fitting"), "Checking…", refresh))));

byId("example").onclick = () => start(openExample);

// A file dropped beside the box would otherwise replace the page.
document.ondragover = (event) => {
  event.preventDefault();
  byId("drop").classList.add("over");
};
document.ondragleave = () => byId("drop").classList.remove("over");
document.ondrop = (event) => {
  const [file] = event.dataTransfer.files;
  byId("drop").classList.remove("over");
  if (!file) return;
  event.preventDefault();
  if (!document.querySelector("main").inert) start(() => openInventory(file));
};

byId("questions").onsubmit = (event) => {
  event.preventDefault();
  takeAnswers();
  attempt(byId("reading-step"), "Reading the file…", refreshFromTheTop);
};
byId("plan").onsubmit = (event) => event.preventDefault();
byId("run-plan").onclick = withProblem("Sending…", (problem) => run("jobs", "problem", problem));
byId("run-scenarios").onclick = withProblem("Sending…", (base) => run("batches", "batch", { base, preset: "funding" }));
byId("download").onclick = withProblem("Checking…", (problem) =>
  save(new Blob([`${JSON.stringify(problem, null, 2)}\n`], { type: "application/json" }), "problem.json"));
byId("older").onclick = () => attempt(byId("earlier-step"), "Loading…", loadEarlier);

byId("forget-key").hidden = !needsKey();
byId("forget-key").onclick = () => {
  forgetKey();
  location.reload();
};

loadEarlier().catch((error) => showFaults(byId("file-step"), error));
