// Runs what the user asked for, and shows each fault beside the field that it is about.
import { byId, element, fill } from "./dom.js";
import { figure, inFormWords } from "./words.js";

let faultsShown = 0;

// While `work` runs the page takes no input, so an answer can never meet a newer state.
// It may return the element that gets the focus. `step` takes the faults that belong to no field.
export async function attempt(step, message, work) {
  const frozen = step.closest("dialog form, main");
  const focused = /** @type {HTMLElement} */ (document.activeElement);
  clearFaults();
  fill(byId("busy"), message);
  frozen.inert = true;
  let failure, focusNext;
  try {
    focusNext = await work();
  } catch (error) {
    failure = error;
  }
  frozen.inert = false;
  fill(byId("busy"));
  (focusNext ?? byId(focused.id) ?? focused).focus();
  if (failure) showFaults(step, failure);
}

// For a button within a card.
export const attempting = (message, work) => ({ target }) => attempt(target.closest(".card"), message, work);

function clearFaults() {
  for (const fault of document.querySelectorAll(".fault[id]")) fault.remove();
  for (const input of document.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
}

export function showFaults(step, error) {
  const general = step.querySelector(":scope > .faults");
  const faults = error.faults?.length ? error.faults : [{ pointer: "", detail: error.message }];
  const marked = faults.map((fault) => showFault(fault, general)).filter(Boolean);
  if (error.count > faults.length) general.append(message(`There are ${figure(error.count - faults.length)} more faults.`));
  if (marked.length) general.append(message("Please mend the marked fields, and try again."));
  (marked[0] ?? general).scrollIntoView({ block: "center" });
  marked[0]?.focus();
}

function showFault({ pointer, detail, row }, general) {
  const shown = message(row && pointer.startsWith("/sections") ? `Row ${row}: ${detail}` : detail);
  const place = nearestField(general.closest("dialog, main"), (pointer ?? "").replace(/^\/base\b/, ""));
  (place?.closest("[data-takes-faults]") ?? place ?? general).append(shown); // A narrow field has no room
  const input = place?.querySelector("input, select, button");
  if (place) reveal(place);
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", shown.id);
  return input;
}

export function reveal(node) {
  for (let part = node.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
}

const message = (text) => element("p", { class: "fault", id: `fault-${++faultsShown}` }, inFormWords(text));

function nearestField(within, pointer) {
  return [...within.querySelectorAll("[data-pointer]")]
    .filter((place) => !place.closest("[hidden]") && `${pointer}/`.startsWith(`${place.dataset.pointer}/`))
    .sort((one, other) => other.dataset.pointer.length - one.dataset.pointer.length)[0];
}
