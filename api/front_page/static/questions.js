// What the service asks about a file, as a form, and the answers so far.
import { checkbox, field, numberIn, numberInput, radios, select, showIf, tick } from "./controls.js";
import { actions, button, element, hint } from "./dom.js";
import { put } from "./session.js";

const MOST_RADIO_BUTTONS = 6;
const OTHER = "other";

// The first sentence asks, and the rest explain.
const asked = ({ detail }) => detail.split(/(?<=[?.]) /)[0];

// The answers go into `given`, and in words into `answered`. Then `onAnswers` is called.
export function questionForm(questions, { given, answered }, onAnswers) {
  const parts = questions.map((question) => ({ question, ...(KINDS[question.kind] ?? KINDS.fault)(question) }));
  const onsubmit = (event) => {
    event.preventDefault();
    for (const { question, read } of parts.filter((part) => part.read)) {
      const { pointer = question.pointer, value, words } = read();
      // An earlier try may have answered the other way, and been refused.
      if (question.alternative) for (const each of [question.pointer, question.alternative.pointer]) takeBack({ given, answered }, each);
      put(given, pointer, value);
      answered.set(pointer, { question: asked(question), words });
    }
    onAnswers();
  };
  return questions.length > 0 && element("form", { class: "questions", onsubmit },
    element("p", {}, "The file does not say everything, and Paveplan will not guess."),
    parts.map(({ question, controls }) => element("fieldset", { "data-pointer": question.pointer },
      element("legend", {}, asked(question), hint(question.detail.slice(asked(question).length))), controls)),
    parts.some((part) => part.read) && actions(element("button", { class: "primary" }, "Continue")));
}

function takeBack({ given, answered }, pointer) {
  put(given, pointer, undefined);
  answered.delete(pointer);
}

export function answerList(state, onChange) {
  const change = (pointer) => () => {
    takeBack(state, pointer);
    onChange();
  };
  const lines = [...state.answered].map(([pointer, { question, words }]) =>
    element("li", {}, `${question} `, element("strong", {}, words), " ",
      button("Change", change(pointer), { class: "link", "aria-label": `Change: ${question}` })));
  return lines.length > 0 && [element("h3", {}, "Your answers"), element("ul", { class: "answers" }, lines)];
}

function choice({ candidates, labels, alternative }) {
  const options = labels.map((label, place) => [String(place), label]);
  const number = numberInput(undefined, { min: 0, required: true });
  const typed = alternative && field(alternative.detail, number, alternative.pointer);
  if (alternative && options.length) options.splice(options.length < MOST_RADIO_BUTTONS ? options.length : 0, 0, [OTHER, "Give a number instead"]);
  const onchange = () => typed && showIf(chosen() === OTHER, typed);
  const list = options.length > MOST_RADIO_BUTTONS && select([["", "Choose…"], ...options], "", { required: true, onchange });
  const buttons = radios(options, undefined, onchange);
  const chosen = () => (!options.length ? OTHER : list ? list.value : buttons.chosen());
  onchange();
  const read = () => (chosen() === OTHER
    ? { pointer: alternative.pointer, value: numberIn(number), words: `${alternative.detail}: ${number.value}` }
    : { value: candidates[chosen()], words: labels[chosen()] });
  return { controls: [list ? field("Your choice", list) : buttons.node, typed], read };
}

// A PCI for each candidate. `shape` makes the answer from the pairs.
const pciForEach = (shape) => ({ candidates, labels, suggested = [] }) => {
  const inputs = candidates.map((_, place) => numberInput(suggested[place], { min: 0, max: 100, required: true }));
  const read = () => {
    const pairs = candidates.map((candidate, place) => [candidate, numberIn(inputs[place])]);
    return { value: shape(pairs), words: pairs.map((pair) => pair.join(" is ")).join(", ") };
  };
  return { controls: element("div", { class: "grid narrow" }, inputs.map((input, place) => field(labels[place], input))), read };
};

function matching({ candidates, labels, options, suggested }) {
  const meanings = [["", "Choose…"], ...options.map(({ label }, place) => [String(place), label])];
  const likely = (place) => String(options.findIndex(({ value }) => value !== null && value === suggested[place]));
  const lists = candidates.map((_, place) => select(meanings, likely(place), { required: true }));
  const read = () => ({
    value: Object.fromEntries(candidates.map((candidate, place) => [candidate, options[lists[place].value].value])),
    words: candidates.map((candidate, place) => `${candidate}: ${options[lists[place].value].label}`).join("; "),
  });
  return { controls: element("div", { class: "grid" }, lists.map((list, place) => field(labels[place], list))), read };
}

function several({ candidates, labels, suggested }) {
  const boxes = candidates.map((candidate) => checkbox(suggested.includes(candidate)));
  const ticked = (items) => items.filter((_, place) => boxes[place].checked);
  const read = () => ({ value: ticked(candidates), words: ticked(labels).join(", ") || "None" });
  return { controls: element("div", { class: "options" }, boxes.map((box, place) => tick(box, labels[place]))), read };
}

function text() {
  const input = element("input", { type: "text", required: true });
  return { controls: field("Your answer", input), read: () => ({ value: input.value, words: input.value }) };
}

const KINDS = {
  choice,
  matching,
  several,
  text,
  ratings: pciForEach(Object.fromEntries),
  conversion: pciForEach((pairs) => pairs),
  fault: () => ({ controls: hint("Change an answer or a column, or mend the file and choose it again.") }),
};
