// What one work does to one section of a plan, as solver/explanation/effects.py has it.

export class ReasonCurveEffects {
  lasting = true;

  constructor(rules, network, works) {
    this.rules = rules;
    this.network = network;
    this.works = works;
    this.years = network.years;
    this.before = new Int32Array(works.length);
    network.start.forEach((start, section) => {
      for (let cell = section * this.years, condition = start; cell < (section + 1) * this.years; cell++) {
        this.before[cell] = condition;
        condition = this.aged(this.treated(works[cell], condition));
      }
    });
  }

  treated(code, condition) {
    return condition + this.network.lifts[code][condition];
  }

  aged(condition) {
    return condition - this.network.loss[condition];
  }

  pciWith(section, year, code) {
    return this.network.pciOf(this.treated(code, this.before[section * this.years + year]));
  }

  after(section, year) {
    const cell = section * this.years + year;
    return this.treated(this.works[cell], this.before[cell]);
  }

  allows(code, condition) {
    return code === 0 || this.rules.allowed[code - 1].has(condition);
  }

  allowed(section, year) {
    return this.rules.codes.filter((code) => this.allows(code, this.before[section * this.years + year]));
  }

  highestTreated(section, year) {
    return this.rules.highestTreated[this.rules.family[this.before[section * this.years + year]]];
  }

  gain(section, year, code) {
    const before = this.before[section * this.years + year];
    return this.pciToCome(year, this.treated(code, before)) - this.pciToCome(year, before);
  }

  // Each later year to which this year's work could be put off, with the PCI that it would find.
  *putOff(section, year) {
    const code = this.works[section * this.years + year];
    for (let later = year + 1, condition = this.before[section * this.years + year]; later < this.years; later++) {
      condition = this.aged(condition);
      if (!this.allows(code, condition)) return;
      yield [later, this.network.pciOf(condition)];
    }
  }

  pciToCome(year, condition) {
    const { growth } = this.rules;
    if (year === growth.length) return 0;
    return this.network.pciOf(condition) * growth[year] + this.pciToCome(year + 1, this.aged(condition));
  }

  weight(section) {
    const { aadt, trafficExponent, familyWeight } = this.rules;
    return this.network.area[section] * (aadt[section] ** trafficExponent * (familyWeight?.[section] ?? 1));
  }

  without(section, dropped) {
    return this.changed(section, dropped, 0);
  }

  changed(section, changedYear, newCode) {
    const course = { pci: [], conditions: [], barredYear: null };
    for (let year = 0, condition = this.network.start[section]; year < this.years; year++) {
      const cell = section * this.years + year;
      const code = year === changedYear ? newCode : this.works[cell];
      if (this.allows(code, this.before[cell]) && !this.allows(code, condition) && !this.rules.committed.has(cell)) {
        course.barredYear ??= year;
      }
      condition = this.treated(code, condition);
      course.conditions.push(condition);
      course.pci.push(this.network.pciOf(condition));
      condition = this.aged(condition);
    }
    return course;
  }
}

export class ReasonRegressionEffects {
  lasting = false;

  constructor(rules, network, works) {
    this.rules = rules;
    this.network = network;
    this.works = works;
    this.years = network.years;
  }

  pciWith(section, year, code) {
    return Math.min(100, Math.max(0, this.network.untreated[section][year] + this.network.lift[code]));
  }

  allowed() {
    return this.rules.codes;
  }

  highestTreated() {
    return null;
  }

  gain(section, year, code) {
    return this.pciWith(section, year, code) - this.pciWith(section, year, 0);
  }

  weight(section, year) {
    const { aadt: { [section]: aadt }, trafficExponent, growth } = this.rules;
    const traffic = Array.isArray(aadt) ? aadt[year] ** trafficExponent : aadt ** trafficExponent * growth[year];
    return this.network.area[section] * traffic;
  }

  without(section, dropped) {
    const codes = this.works.subarray(section * this.years, (section + 1) * this.years);
    const pci = Array.from(codes, (code, year) => this.pciWith(section, year, year === dropped ? 0 : code));
    return { pci, barredYear: null };
  }
}
