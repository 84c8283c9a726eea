// A network's sections: what they are called, their tags, and a search by name.
import { isDrawn } from "./shapes.js";
import { SHORT_FORMS, Spelling } from "./spelling.js";
import { counted, figure, listed, yearName } from "./words.js";

const spelling = new Spelling(SHORT_FORMS);

export const naturally = new Intl.Collator("en", { numeric: true }).compare;

// Of a section or a project.
export function stretchLabel({ id, name, starts_at: from, ends_at: to }) {
  const limits = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ");
  return [name || id, limits].filter(Boolean).join(", ");
}

// By distance where every section has one, and otherwise as the corridors have them.
function sortAlong(street, places) {
  const hasDistances = street.every(({ starts_at: start }) => start && Number.isFinite(Number(start)));
  const place = ({ id, starts_at: start }) => (hasDistances ? Number(start) : places.get(id) ?? places.size);
  street.sort((one, other) => place(one) - place(other));
}

export const surveyed = ({ pci, survey_year: year }) => pci != null && `PCI ${figure(pci)}${year ? ` in ${yearName(year)}` : ""}`;

export class Streets {
  constructor(sections, problem) {
    this.families = Object.keys(problem.deterioration.families ?? {});
    this.all = sections.map((section) => ({
      ...section,
      id: String(section.id),
      label: stretchLabel(section),
      tags: { ...section.tags, family: section.family ?? this.families[0] },
    }));
    for (const alike of Map.groupBy(this.all, ({ label }) => label).values()) {
      for (const section of alike) if (alike.length > 1 && section.label !== section.id) section.label += ` (${section.id})`;
    }
    this.byId = new Map(this.all.map((section) => [section.id, section]));
    this.byName = Map.groupBy(this.all, ({ id, name }) => name || id);
    const places = new Map((Array.isArray(problem.corridors) ? problem.corridors.flat() : []).map((id, place) => [String(id), place]));
    for (const street of this.byName.values()) sortAlong(street, places);
    this.hasShapes = this.all.some(isDrawn);
    this.sheet = undefined; // Worked out for the first map
  }

  label(id) {
    return this.byId.get(String(id))?.label ?? String(id);
  }

  // Some sections in a few words: a whole street by its name, and a part of one by its limits.
  describe(ids) {
    const names = Map.groupBy(ids.map(String), (id) => this.byId.get(id)?.name || id);
    return listed([...names].map(([name, own]) => {
      if (own.length === 1) return this.byId.get(own[0])?.name ? this.label(own[0]) : `section ${this.label(own[0])}`;
      return own.length === this.byName.get(name).length ? `${name} (all ${figure(own.length)} sections)` : `${counted(own.length, "section")} of ${name}`;
    }));
  }

  // Each tag that divides the network, with its values.
  tags() {
    const values = new Map();
    for (const { tags } of this.all) {
      for (const [name, value] of Object.entries(tags)) values.set(name, (values.get(name) ?? new Set()).add(String(value)));
    }
    return [...values].filter(([, each]) => each.size > 1).map(([name, each]) => ({ name, values: [...each].sort(naturally) }));
  }

  // Pairs of a street's name and its sections. Where no name matches, a section's id or cross streets may.
  find(typed) {
    if (!typed) return [];
    const finds = spelling.finder(typed);
    const rank = (name) => spelling.rank(typed, name);
    const named = [...this.byName].filter(([name]) => finds(name));
    if (named.length) return named.sort(([one], [other]) => rank(one) - rank(other) || naturally(one, other));
    const sections = this.byId.has(typed) ? [this.byId.get(typed)] : this.all.filter(({ id, label }) => finds(label, id));
    return [...Map.groupBy(sections, ({ id, name }) => name || id)];
  }
}
