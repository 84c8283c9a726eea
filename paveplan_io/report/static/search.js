// Finds sections by id or name, whether or not they get work.

import { Spelling } from "./spelling.js";
import { button, byId, counted, whole } from "./text.js";

const MATCHES_SHOWN = 8;

export class Search {
  constructor(streets, map) {
    this.streets = streets;
    this.map = map;
    this.network = streets.network;
    this.spelling = new Spelling(streets.report.spellings);
    this.text = "";
    this.open = null;
    this.matches = this.network.order;
  }

  // Returns the sections that match, by street; all of them if nothing is asked for.
  find(text) {
    if (text !== this.text) {
      this.text = text;
      this.matches = text ? this.matching(text) : this.network.order;
      this.ranked = text ? this.bestFirst(text) : [];
      this.shown = MATCHES_SHOWN;
      this.open = this.ranked[0] ?? null;
      this.map?.mark(text ? this.matches : []);
    }
    this.draw();
    return this.matches;
  }

  // A cross street only narrows the search, so that "Elm St" does not bring up every street that meets it.
  matching(text) {
    const { ids, names, order } = this.network;
    const finds = this.spelling.finder(text);
    const named = order.filter((section) => finds(ids[section], names?.[section] ?? ""));
    return named.length ? named : order.filter((section) => finds(this.network.label(section)));
  }

  // "Elm St" comes before "Old Elm St".
  bestFirst(text) {
    const { ids, names } = this.network;
    const rank = (section) => Math.min(this.spelling.rank(text, ids[section]), this.spelling.rank(text, names?.[section] ?? ""));
    const ranks = new Map(this.matches.map((section) => [section, rank(section)]));
    return [...this.matches].sort((one, other) => ranks.get(one) - ranks.get(other));
  }

  // The buttons are made anew, so `focused` says which of them gets the keyboard back.
  draw(focused = null) {
    const { streets } = this;
    const offered = this.text && streets.works && this.matches.length > 1 ? this.ranked.slice(0, this.shown) : [];
    byId("search-result").hidden = !this.text;
    byId("search-result").textContent = this.text ? this.verdict() : "";
    byId("search-matches").replaceChildren(...offered.map((section) => {
      const choice = button(`${this.network.label(section)}: ${streets.outcome(section)}`, () => {
        this.open = section;
        this.draw(offered.indexOf(section));
      });
      choice.ariaPressed = String(section === this.open);
      return choice;
    }));
    if (offered.length && offered.length < this.matches.length) {
      byId("search-matches").append(button("More…", () => {
        this.shown += 2 * MATCHES_SHOWN;
        this.draw(offered.length);
      }));
    }
    byId("search-matches").children[focused]?.focus();
    const onMap = this.map?.has(this.open) ? [button("Show on the map", () => this.map.goTo(this.open))] : [];
    streets.showCard(byId("search-street"), this.open, ...onMap);
  }

  verdict() {
    const { matches, text, streets: { works } } = this;
    if (!matches.length) {
      const nearest = this.spelling.nearest(text, this.network.names ?? []);
      return `No section has “${text}” in its id or name. ${nearest ? `Did you mean “${nearest}”?` : "Check the spelling."}`;
    }
    const found = `${counted(matches.length, "section")} ${matches.length === 1 ? "matches" : "match"} “${text}”.`;
    if (!works || matches.length === 1) return found;
    const waiting = matches.filter((section) => !this.streets.cellsOf(section).length).length;
    const idle = waiting ? `${whole(waiting)} of them ${waiting === 1 ? "gets" : "get"} no work` : "All of them get work";
    return `${found} ${idle} in this programme.`;
  }
}
