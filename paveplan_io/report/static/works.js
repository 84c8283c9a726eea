// Unpacks what packing.py packed, and follows a plan's works to their cost and effect.

export async function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = letters.charCodeAt(place);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function unpackJson(text) {
  return JSON.parse(new TextDecoder().decode(await unpack(text)));
}

export async function unpackWorks(packed, key) {
  const { base, data } = packed[key];
  const works = await unpack(data);
  if (base !== null) {
    const baseWorks = await unpackWorks(packed, base);
    for (let place = 0; place < works.length; place++) works[place] ^= baseWorks[place];
  }
  return works;
}

export function runningTotals(steps) {
  let total = 0;
  return steps.map((step) => (total += step));
}

export class Network {
  static async unpack(report) {
    return new Network(await unpackJson(report.network), report.years.length);
  }

  constructor(tables, years) {
    Object.assign(this, tables, { years });
    this.lifts = this.liftSteps?.map(runningTotals);
    this.tenths = this.pciSteps && runningTotals(this.pciSteps);
    this.order = runningTotals(this.orderSteps); // The sections, by street
  }

  // A work is known by its cell in the table of sections by years.
  describe(works, cell) {
    const section = Math.floor(cell / this.years);
    const year = cell % this.years;
    const [before, after] = this.pciAround(works, section, year);
    return {
      section,
      id: this.ids[section],
      name: this.names?.[section] ?? "",
      year,
      treatment: works[cell] - 1,
      area: this.area[section],
      spend: this.spend(works, cell),
      before,
      after,
    };
  }

  spend(works, cell) {
    const contract = this.contracts[cell];
    if (contract?.[0] === works[cell]) return contract[1];
    const section = Math.floor(cell / this.years);
    const paidArea = this.area[section] * this.costFactor[section];
    return this.unitCosts[works[cell]] * paidArea * this.inflation[cell % this.years];
  }

  pciOf(condition) {
    return this.tenths[condition] / 10;
  }

  // Before and after that year's work.
  pciAround(works, section, year) {
    return this.lifts ? this.alongCurve(works, section, year) : this.byRegression(works, section, year);
  }

  alongCurve(works, section, lastYear) {
    let before = this.start[section];
    for (let year = 0; ; year++) {
      const after = before + this.lifts[works[section * this.years + year]][before];
      if (year === lastYear) return [this.pciOf(before), this.pciOf(after)];
      before = after - this.loss[after];
    }
  }

  byRegression(works, section, year) {
    const lifts = [0, this.lift[works[section * this.years + year]]];
    return lifts.map((lift) => Math.min(100, Math.max(0, this.untreated[section][year] + lift)));
  }

  cellsOf(works, section) {
    const cells = Array.from({ length: this.years }, (_, year) => section * this.years + year);
    return cells.filter((cell) => works[cell]);
  }

  // The works of `sections`, which are in street order. A year or treatment of null stands for all.
  find(works, sections, { year, treatment, byYear }) {
    const lists = Array.from({ length: byYear ? this.years : 1 }, () => []);
    for (const section of sections) {
      for (let each = year ?? 0; each <= (year ?? this.years - 1); each++) {
        const cell = section * this.years + each;
        if (works[cell] && (treatment === null || works[cell] === treatment + 1)) lists[byYear ? each : 0].push(cell);
      }
    }
    return lists.flat();
  }
}
