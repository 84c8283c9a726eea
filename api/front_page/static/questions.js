// The draft's questions as a form, and the answers so far.
import { button, byId, element, field, fill, hint, numberIn, numberInput } from "./dom.js";
import { give, session } from "./session.js";

const MOST_RADIO_BUTTONS = 6;
const OTHER = "other";

let readers = [];

// The first sentence asks, and the rest explain.
const asked = ({ detail }) => detail.split(/(?<=[?.]) /)[0];

export function showQuestions(onChange) {
  const parts = session.draft.questions.map((question, place) => ({ question, ...KINDS[question.kind](question, `q${place}`) }));
  readers = parts.filter((part) => part.read);
  byId("questions").hidden = !parts.length;
  fill(byId("question-list"), parts.map(({ question, controls }) =>
    element("fieldset", { "data-pointer": question.pointer }, element("legend", {}, asked(question), hint(question.detail.slice(asked(question).length))), controls)));
  showAnswers(onChange);
}

export function takeAnswers() {
  for (const { question, read } of readers) {
    const { pointer = question.pointer, value, words } = read();
    // An earlier try may have answered the other way, and been refused.
    if (question.alternative) [question.pointer, question.alternative.pointer].forEach(takeBack);
    give(pointer, value);
    session.answered.set(pointer, { question: asked(question), words });
  }
}

function takeBack(pointer) {
  give(pointer, undefined);
  session.answered.delete(pointer);
}

function showAnswers(onChange) {
  const change = (pointer) => () => {
    takeBack(pointer);
    onChange();
  };
  const lines = [...session.answered].map(([pointer, { question, words }]) =>
    element("li", {}, `${question} `, element("strong", {}, words), " ",
      button("Change", change(pointer), { class: "link", "aria-label": `Change: ${question}` })));
  fill(byId("answers"), lines.length > 0 && [element("h3", {}, "Your answers"), element("ul", { class: "answers" }, lines)]);
}

function choice({ candidates, labels, alternative }, name) {
  const options = labels.map((label, place) => [String(place), label]);
  const number = numberInput(undefined, { min: 0, required: !options.length });
  const typed = alternative && field(alternative.detail, number, alternative.pointer);
  if (alternative && options.length) options.splice(options.length < MOST_RADIO_BUTTONS ? options.length : 0, 0, [OTHER, "Give a number instead"]);
  const chosen = () => new FormData(byId("questions")).get(name) ?? OTHER;
  const onchange = () => {
    number.required = chosen() === OTHER;
    if (typed) typed.hidden = number.disabled = !number.required;
  };
  if (typed) typed.hidden = options.length > 0;
  const picker = options.length > MOST_RADIO_BUTTONS
    ? field("Your choice", element("select", { name, required: true, onchange },
      [["", "Choose…"], ...options].map(([value, label]) => element("option", { value }, label))))
    : element("div", { class: "options" }, options.map(([value, label]) =>
      element("label", {}, element("input", { type: "radio", name, value, required: true, onchange }), label)));
  const read = () => (chosen() === OTHER
    ? { pointer: alternative.pointer, value: numberIn(number), words: `${alternative.detail}: ${number.value}` }
    : { value: candidates[chosen()], words: labels[chosen()] });
  return { controls: [picker, typed], read };
}

// A PCI for each candidate. `shape` makes the answer from the pairs.
const pciForEach = (shape) => ({ candidates, labels }) => {
  const inputs = candidates.map(() => numberInput(undefined, { min: 0, max: 100, required: true }));
  const read = () => {
    const pairs = candidates.map((candidate, place) => [candidate, numberIn(inputs[place])]);
    return { value: shape(pairs), words: pairs.map((pair) => pair.join(" is ")).join(", ") };
  };
  return { controls: element("div", { class: "grid narrow" }, inputs.map((input, place) => field(labels[place], input))), read };
};

function text() {
  const input = element("input", { type: "text", required: true });
  return { controls: field("Your answer", input), read: () => ({ value: input.value, words: input.value }) };
}

const KINDS = {
  choice,
  text,
  ratings: pciForEach(Object.fromEntries),
  conversion: pciForEach((pairs) => pairs),
  fault: () => ({ controls: hint("Change the columns below, or mend the file and choose it again.") }),
};
