// What a stretch of road is called. It follows labels.py and projects.py of solver/programme.

function streetLabel(name, ends) {
  const [startsAt, endsAt] = ends;
  const limits = [startsAt && `from ${startsAt}`, endsAt && `to ${endsAt}`].filter(Boolean);
  return limits.length ? `${name}, ${limits.join(" ")}` : name;
}

export class Labels {
  constructor(tables) {
    this.tables = tables;
    this.opensAtEnd = new Set(tables.opensAtEnd);
    this.closesAtStart = new Set(tables.closesAtStart);
  }

  limits(section) {
    return [this.tables.startsAt?.[section] ?? null, this.tables.endsAt?.[section] ?? null];
  }

  // Sections that would be called alike have their ids added.
  ofSection(section) {
    const { ids, names } = this.tables;
    if (!this.plain) {
      this.plain = ids.map((id, each) => streetLabel(names?.[each] || id, this.limits(each)));
      this.uses = new Map();
      for (const label of this.plain) this.uses.set(label, (this.uses.get(label) ?? 0) + 1);
    }
    const label = this.plain[section];
    return this.uses.get(label) === 1 || label === ids[section] ? label : `${label} (${ids[section]})`;
  }

  // Of sections that follow each other along a road.
  ofRun(sections) {
    const [first, last, name] = [sections[0], sections.at(-1), this.commonestName(sections)];
    const alone = sections.length === 1;
    const startsAt = this.limits(first)[!alone && this.opensAtEnd.has(first) ? 1 : 0];
    const endsAt = this.limits(last)[!alone && this.closesAtStart.has(last) ? 0 : 1];
    const ids = `${this.tables.ids[first]} to ${this.tables.ids[last]}`;
    const joint = name && !startsAt && !endsAt ? `${name} (${ids})` : streetLabel(name ?? ids, [startsAt, endsAt]);
    return { name, startsAt, endsAt, label: alone ? this.ofSection(first) : joint };
  }

  commonestName(sections) {
    const { names, area } = this.tables;
    const areas = new Map();
    for (const section of sections) {
      if (names?.[section]) areas.set(names[section], (areas.get(names[section]) ?? 0) + area[section]);
    }
    return [...areas].reduce((most, each) => (each[1] > most[1] ? each : most), [null, 0])[0];
  }
}
