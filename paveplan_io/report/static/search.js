// Finds sections by id or name, whether or not they get work.

import { button, byId, counted, whole } from "./text.js";

const MATCHES_SHOWN = 8;
const LEAST_LIKENESS = 0.5; // Of letter pairs in common, for a name to be offered in the place of a misspelt one

const plainText = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
const letterPairs = (text) => new Set(Array.from(` ${text}`, (_, place) => ` ${text} `.slice(place, place + 2)));

export class Search {
  constructor(streets, map) {
    Object.assign(this, { streets, map, network: streets.network, text: "", open: null });
    this.matches = this.network.order;
  }

  // Returns the sections that match, by street; all of them if nothing is asked for.
  find(text) {
    if (text !== this.text) {
      this.text = text;
      this.matches = text ? this.matching(plainText(text)) : this.network.order;
      this.ranked = text ? this.bestFirst(plainText(text)) : [];
      this.shown = MATCHES_SHOWN;
      this.open = this.ranked[0] ?? null;
      this.map?.mark(text ? this.matches : []);
    }
    this.draw();
    return this.matches;
  }

  matching(wanted) {
    const { ids, names, order } = this.network;
    this.keys ??= ids.map((id, section) => [id, names?.[section] ?? ""].map(plainText));
    const words = wanted.split(/\s+/);
    return order.filter((section) => words.every((word) => this.keys[section].some((key) => key.includes(word))));
  }

  // "Elm St" comes before the streets that only cross it, such as "3rd Ave, Elm to Oak".
  bestFirst(wanted) {
    const [exact, starting, others] = [[], [], []];
    for (const section of this.matches) {
      const [id, name] = this.keys[section];
      (id === wanted || name === wanted ? exact : name.startsWith(wanted) ? starting : others).push(section);
    }
    return exact.concat(starting, others);
  }

  draw() {
    const { streets } = this;
    const offered = this.text && streets.works && this.matches.length > 1 ? this.ranked.slice(0, this.shown) : [];
    byId("search-result").hidden = !this.text;
    byId("search-result").textContent = this.text ? this.verdict() : "";
    byId("search-matches").replaceChildren(...offered.map((section) => {
      const choice = button(`${streets.title(section)}: ${streets.outcome(section)}`, () => {
        this.open = section;
        this.draw();
      });
      choice.setAttribute("aria-pressed", section === this.open);
      return choice;
    }));
    if (offered.length && offered.length < this.matches.length) {
      byId("search-matches").append(button("More…", () => {
        this.shown += 2 * MATCHES_SHOWN;
        this.draw();
      }));
    }
    const onMap = this.map?.has(this.open) ? [button("Show on the map", () => this.map.goTo(this.open))] : [];
    streets.showCard(byId("search-street"), this.open, ...onMap);
  }

  verdict() {
    const { matches, text, streets: { works } } = this;
    if (!matches.length) {
      const nearest = this.nearestName();
      return `No section has “${text}” in its id or name. ${nearest ? `Did you mean “${nearest}”?` : "Check the spelling."}`;
    }
    const found = `${counted(matches.length, "section")} ${matches.length === 1 ? "matches" : "match"} “${text}”.`;
    if (!works || matches.length === 1) return found;
    const waiting = matches.filter((section) => !this.network.cellsOf(works, section).length).length;
    const idle = waiting ? `${whole(waiting)} of them ${waiting === 1 ? "gets" : "get"} no work` : "All of them get work";
    return `${found} ${idle} in this plan.`;
  }

  nearestName() {
    const wanted = letterPairs(plainText(this.text));
    this.pairs ??= [...new Set(this.network.names)].filter(Boolean).map((name) => [name, [...letterPairs(plainText(name))]]);
    let [nearest, best] = [null, LEAST_LIKENESS];
    for (const [name, pairs] of this.pairs) {
      // Mostly how much of the question the name has, so that "Street" at its end counts little against it.
      const likeness = pairs.filter((pair) => wanted.has(pair)).length / (0.8 * wanted.size + 0.2 * pairs.length);
      if (likeness > best) [nearest, best] = [name, likeness];
    }
    return nearest;
  }
}
