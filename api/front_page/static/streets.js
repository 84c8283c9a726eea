// A network's sections: what they are called, their tags, and a search by name.
import { counted, figure, listed, yearName } from "./words.js";

export const naturally = new Intl.Collator("en", { numeric: true }).compare;

// Of a section or a project.
export function stretchLabel({ id, name, starts_at: from, ends_at: to }) {
  const limits = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ");
  return [name || id, limits].filter(Boolean).join(", ");
}

const wordsOf = (text) => text.normalize("NFKD").replace(/[\p{M}'’]/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

// As "st" is of "street", and "blvd" of "boulevard".
const isShortFor = (short, long) => /^\p{L}{1,4}$/u.test(short) && new RegExp(`^${[...short].join(".*")}`, "u").test(long);

// The first word is a name, which is never cut short.
const hasWords = (words, wanted) =>
  wanted.every((one, place) => words.some((word) => word.startsWith(one) || (place > 0 && (isShortFor(word, one) || isShortFor(one, word)))));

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
    this.hasShapes = this.all.some(({ geometry }) => geometry);
    this.nameWords = undefined; // Worked out at the first search
    this.sheet = undefined; // And this for the first map
  }

  label(id) {
    return this.byId.get(String(id))?.label ?? String(id);
  }

  // Some sections in a few words: a whole street by its name, and a part of one by its limits.
  describe(ids) {
    const names = Map.groupBy(ids.map(String), (id) => this.byId.get(id)?.name || id);
    return listed([...names].map(([name, own]) => {
      if (own.length === 1) return this.label(own[0]);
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

  // The streets of that name, each with its sections. Failing any, the sections with that id or cross street.
  find(text) {
    const wanted = wordsOf(text);
    if (!wanted.length) return [];
    this.nameWords ??= [...this.byName].map(([name, sections]) => ({ name, sections, words: wordsOf(name) }));
    const starts = ({ words }) => Number(words[0].startsWith(wanted[0]));
    const named = this.nameWords.filter(({ words }) => hasWords(words, wanted));
    if (named.length) return named.sort((one, other) => starts(other) - starts(one) || naturally(one.name, other.name));
    const exact = this.byId.get(text.trim());
    const sections = exact ? [exact] : this.all.filter(({ id, label }) => hasWords(wordsOf(`${label} ${id}`), wanted));
    return [...Map.groupBy(sections, ({ id, name }) => name || id)].map(([name, own]) => ({ name, sections: own }));
  }
}
