// What the user has given, and the service's latest draft from it. Every rule stays with the service.
import { upload } from "./api.js";

export const session = {
  file: null,
  isExample: false,
  given: {}, // A partial problem
  answered: new Map(), // By pointer: the question and its answer, in words
  draft: null,
};

export const token = (key) => key.replaceAll("~", "~0").replaceAll("/", "~1");

const keysOf = (pointer) => pointer.split("/").slice(1).map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

// An undefined value takes back what was given.
export function give(pointer, value) {
  const keys = keysOf(pointer);
  const last = keys.pop();
  const parent = keys.reduce((part, key) => (part[key] ??= Object.create(null)), session.given);
  if (value === undefined) delete parent[last];
  else parent[last] = value;
}

// A list is given whole, so the first edit makes the draft's list the user's own.
export function own(name) {
  const { problem } = session.draft;
  if (name === "treatments") {
    give("/inventory/units/cost_per", problem.inventory.units?.cost_per);
    session.given.currency ??= problem.currency;
  }
  return (session.given[name] ??= structuredClone(problem[name]));
}

export const current = (name) => (name in session.given ? session.given[name] : session.draft.problem[name]);

export async function redraft() {
  session.draft = await upload("drafts", session.file, "problem", session.given);
}
