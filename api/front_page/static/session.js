// What the user has given, and the service's latest draft from it. Every rule stays with the service.
import { send, upload } from "./api.js";
import { Streets } from "./streets.js";

export const NO_SESSION = {
  // The sections come from an inventory, from a job that the service holds, or from a whole problem.
  file: null,
  baseJob: null,
  sections: null,
  title: "", // Of that source
  heading: null, // Of the form, if it is not a first plan
  isExample: false,
  remarks: [], // What rolling said of last year
  pricesSeen: false,
  draft: null,
  streets: null,
  streetsFrom: null,
};

export const session = {
  ...NO_SESSION,
  /** @type {Record<string, any>} */
  given: {}, // A partial problem
  answered: new Map(), // By pointer: the question and its answer, in words
};

// What a draft asks for when it has no budget.
export const STAND_IN = { id: "hold-todays-pci", measure: "average_pci_by_area", at_least: "current" };

// The service draws a seed if it is given none, and the same inputs would then give other streets.
const SEED = 1;

export const token = (key) => key.replaceAll("~", "~0").replaceAll("/", "~1");

const keysOf = (pointer) => pointer.split("/").slice(1).map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

// An undefined value takes back what was given.
export function put(document, pointer, value) {
  const keys = keysOf(pointer);
  const last = keys.pop();
  const parent = keys.reduce((part, key) => (part[key] ??= Object.create(null)), document);
  if (value === undefined) delete parent[last];
  else parent[last] = value;
}

export const give = (pointer, value) => put(session.given, pointer, value);

// A list is given whole, so the first edit makes the draft's list the user's own.
export function own(name) {
  const { problem } = session.draft;
  if (name === "treatments" && session.file) {
    give("/inventory/units/cost_per", problem.inventory.units?.cost_per);
    session.given.currency ??= problem.currency;
  }
  return (session.given[name] ??= structuredClone(problem[name]));
}

export const currentProblem = () => ({ ...session.draft.problem, ...session.given });

export const current = (name) => currentProblem()[name];

export const wholeProblem = (problem) => (session.file ? problem : { ...problem, sections: session.sections });

const toSend = (problem) => (session.baseJob ? { ...problem, base_job: session.baseJob } : wholeProblem(problem));

export const seeded = (problem) => ({ ...problem, solver: { ...problem.solver, seed: problem.solver?.seed ?? SEED } });

export function submit(kind, preset = undefined) {
  const problem = toSend(seeded(session.draft.problem));
  const [part, body] = preset ? ["batch", { base: problem, preset }] : ["problem", problem];
  return session.file ? upload(kind, { [part]: body, inventory: session.file }) : send(kind, body);
}

export async function redraft() {
  const { file, given } = session;
  if (!file) {
    const checked = await send("validations", toSend(given));
    session.draft = { ...checked, problem: structuredClone(given), questions: [], columns: [] };
    session.streets ??= new Streets(session.sections, given);
    return;
  }
  // The sections can be many, so they are fetched only when the file is read in a new way.
  const reading = JSON.stringify([given.inventory, Object.keys(given.deterioration?.families ?? {})]);
  const isKnown = session.streetsFrom?.file === file && session.streetsFrom.reading === reading;
  const { sections, ...draft } = await upload(isKnown ? "drafts" : "drafts?include=sections", { problem: given, inventory: file });
  session.draft = draft;
  if (sections) Object.assign(session, { streets: new Streets(sections, draft.problem), streetsFrom: { file, reading } });
}
