// From an adopted plan to next year's problem: what was built, and a new survey.
import { get, upload } from "./api.js";
import { checkbox, field, tick } from "./controls.js";
import { ask } from "./dialog.js";
import { actions, button, card, disclosure, element, fill, hint, note, pageTitle } from "./dom.js";
import { attempt } from "./faults.js";
import { streetPicker } from "./picker.js";
import { nameOf } from "./progress.js";
import { answerList, questionForm } from "./questions.js";
import { go } from "./router.js";
import { treatmentList } from "./rule-kinds.js";
import { put } from "./session.js";
import { openWhole } from "./setup.js";
import { projectLabel, solved } from "./solved.js";
import { naturally } from "./streets.js";
import { counted, figure, yearName } from "./words.js";

export async function nextYearView({ show }, id, index) {
  const result = await solved(await get(`jobs/${id}`), index);
  const [year] = result.years;
  const built = builtList(result, year);
  const survey = { file: undefined, given: {}, answered: new Map() };
  const [questions, chosen] = [element("div"), element("strong", { role: "status" })];
  const keepsAbsent = checkbox(true);
  const absent = Object.assign(tick(keepsAbsent, "Keep the streets that this survey lacks, aged as forecast"), { hidden: true });

  const roll = () => attempt(surveyCard, "Moving the plan on…", async () => {
    if (survey.file) put(survey.given, "/inventory/absent_sections", keepsAbsent.checked ? "keep" : "remove");
    const parts = { inventory: survey.file, problem: survey.given, built: built.read() };
    const rolled = await upload(`${result.path}/roll`, parts);
    fill(questions, questionForm(rolled.questions, survey, roll), answerList(survey, roll));
    prepare.hidden = rolled.questions.length > 0;
    if (prepare.hidden) return questions.querySelector("input, select") ?? undefined;
    await openWhole(rolled.problem, `“${nameOf(result.job)}”, moved on to ${yearName(year + 1)}`, { remarks: rolled.warnings, heading: `Check the inputs for ${yearName(year + 1)}` });
    go("");
  });
  const onchange = ({ target }) => {
    if (!target.files.length) return;
    Object.assign(survey, { file: target.files[0], given: {}, answered: new Map() });
    target.value = "";
    fill(chosen, survey.file.name);
    fill(questions);
    prepare.hidden = absent.hidden = false;
  };
  const prepare = actions(button(`Prepare the plan for ${yearName(year + 1)}`, roll, { class: "primary" }), hint("You can then check the prices, the budget and the rules."));
  const surveyCard = card("Is there a new survey?",
    note("It needs each section's id and its condition. Without one, the streets are taken to have aged as forecast."),
    actions(element("label", { class: "button" }, "Choose the new survey", element("input", { type: "file", class: "unseen", onchange })), chosen),
    absent,
    questions,
    prepare);
  show(
    pageTitle(`Plan ${yearName(year + 1)}`),
    element("p", { class: "lead" }, `The new plan starts from “${nameOf(result.job)}”, and keeps most of what that promised for the coming years.`),
    card(`What was built in ${yearName(year)}?`, built.nodes),
    surveyCard);
}

// `read()` gives the works that are ticked.
function builtList({ projects, streets, problem }, year) {
  const works = [];
  const list = element("ul", { class: "built" });
  const tally = element("span", { role: "status" });
  const groups = [];
  const update = () => {
    for (const { box, own } of groups) {
      box.checked = own.every((work) => work.isBuilt);
      box.indeterminate = !box.checked && own.some((work) => work.isBuilt);
    }
    fill(tally, `${figure(works.filter((work) => work.isBuilt).length)} of ${counted(works.length, "section")} ticked.`);
  };
  const mark = (own, isBuilt) => {
    for (const work of own) work.isBuilt = isBuilt;
    update();
  };
  const line = (own, ...label) => {
    const box = checkbox(true, { onchange: () => mark(own, box.checked) });
    groups.push({ box, own });
    return tick(box, ...label);
  };
  const add = ({ label, sections, treatment }) => {
    const own = sections.map((section) => ({ section, treatment, isBuilt: true }));
    works.push(...own);
    list.append(element("li", {}, line(own, label, hint(` ${treatment}`)),
      own.length > 1 && disclosure(`Only some of its ${own.length} sections`, own.map((work) => line([work], streets.label(work.section))))));
  };
  const addOther = () => {
    const [picker, treatment] = [streetPicker(streets), treatmentList(problem, "")];
    ask("Work that was not in the plan", [picker.node, field("Work", treatment)], "Add it to the list", () => {
      const sections = picker.read();
      mark(works.filter(({ section }) => sections.includes(section)), false); // A section has one work in a year
      add({ label: streets.describe(sections), sections, treatment: treatment.value });
      update();
    });
  };
  const planned = projects.filter((project) => project.year === year).map((project) => ({ ...project, label: projectLabel(project, streets) }));
  planned.sort((one, other) => naturally(one.label, other.label)).forEach(add);
  update();
  const nodes = [
    note("Take the tick off whatever was not built."),
    actions(button("Tick all", () => mark(works, true)), button("Tick none", () => mark(works, false)), button("Add other work", addOther), tally),
    list,
  ];
  return { nodes, read: () => works.filter((work) => work.isBuilt).map(({ section, treatment }) => ({ section, year, treatment })) };
}
