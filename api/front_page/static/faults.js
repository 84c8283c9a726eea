// Runs what the user asked for, and shows each fault beside the field that it is about.
import { byId, element, figure, fill } from "./dom.js";

let faultsShown = 0;

// While `work` runs the page takes no input, so an answer can never meet a newer state.
export async function attempt(step, message, work) {
  const main = document.querySelector("main");
  const focused = document.activeElement;
  clearFaults();
  fill(byId("busy"), message);
  main.inert = true;
  let failure, focusNext;
  try {
    focusNext = await work();
  } catch (error) {
    failure = error;
  }
  main.inert = false;
  fill(byId("busy"));
  if (failure) showFaults(step, failure);
  else (focusNext ?? byId(focused.id) ?? focused).focus();
}

function clearFaults() {
  for (const fault of document.querySelectorAll("main .fault")) fault.remove();
  for (const input of document.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
}

// `step` takes the faults that belong to no field.
export function showFaults(step, error) {
  const general = step.querySelector(":scope > .faults");
  const faults = error.faults?.length ? error.faults : [{ pointer: "", detail: error.message }];
  const marked = faults.map((fault) => showFault(fault, general)).filter(Boolean);
  if (error.count > faults.length) general.append(note(`There are ${figure(error.count - faults.length)} more faults.`));
  if (marked.length) general.append(note("Please mend the marked fields, and try again."));
  (marked[0] ?? general).scrollIntoView({ block: "center" });
  marked[0]?.focus();
}

function showFault({ pointer, detail, row }, general) {
  const shown = note(row && pointer.startsWith("/sections") ? `Row ${row}: ${detail}` : detail);
  const place = nearestField(pointer.replace(/^\/base\b/, ""));
  (place?.closest("[data-takes-faults]") ?? place ?? general).append(shown); // A narrow field has no room
  const input = place?.querySelector("input, select");
  place?.closest("details")?.setAttribute("open", "");
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", shown.id);
  return input;
}

const note = (text) => element("p", { class: "fault", id: `fault-${++faultsShown}` }, text);

function nearestField(pointer) {
  return [...document.querySelectorAll("[data-pointer]")]
    .filter((place) => !place.closest("[hidden]") && `${pointer}/`.startsWith(`${place.dataset.pointer}/`))
    .sort((one, other) => other.dataset.pointer.length - one.dataset.pointer.length)[0];
}
