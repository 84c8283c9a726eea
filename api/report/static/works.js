// Unpacks what packing.py packed, and lists a plan's works with their cost and effect.

async function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = letters.charCodeAt(place);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function unpackWorks(packed, key) {
  const { base, data } = packed[key];
  const works = await unpack(data);
  if (base !== null) {
    const baseWorks = await unpackWorks(packed, base);
    for (let place = 0; place < works.length; place++) works[place] ^= baseWorks[place];
  }
  return works;
}

class Network {
  static async unpack(report) {
    return new Network(JSON.parse(new TextDecoder().decode(await unpack(report.network))), report.years.length);
  }

  constructor(tables, years) {
    Object.assign(this, tables, { years });
    this.lifts = this.liftSteps?.map((steps) => {
      let lift = 0;
      return steps.map((step) => (lift += step));
    });
  }

  // A work is known by its cell in the table of sections by years.
  describe(works, cell) {
    const section = Math.floor(cell / this.years);
    const year = cell % this.years;
    const [before, after] = this.lifts ? this.alongCurve(works, section, year) : this.byRegression(works, section, year);
    return {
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
    const section = Math.floor(cell / this.years);
    const paidArea = this.area[section] * this.costFactor[section];
    return this.unitCosts[works[cell]] * paidArea * this.inflation[cell % this.years];
  }

  alongCurve(works, section, lastYear) {
    let before = this.start[section];
    for (let year = 0; ; year++) {
      const after = before + this.lifts[works[section * this.years + year]][before];
      if (year === lastYear) return [before, after].map((condition) => (condition % this.levels) / 10);
      before = after - this.loss[after];
    }
  }

  byRegression(works, section, year) {
    const lifts = [0, this.lift[works[section * this.years + year]]];
    return lifts.map((lift) => Math.min(100, Math.max(0, this.untreated[section][year] + lift)));
  }

  // By year, then in the order of the sections. A year or treatment of null stands for all.
  find(works, { year, treatment, search }) {
    const wanted = this.ids.map(
      (id, section) => !search || `${id} ${this.names?.[section] ?? ""}`.toLowerCase().includes(search),
    );
    const cells = [];
    for (let each = year ?? 0; each <= (year ?? this.years - 1); each++) {
      for (let section = 0; section < wanted.length; section++) {
        const cell = section * this.years + each;
        if (works[cell] && wanted[section] && (treatment === null || works[cell] === treatment + 1)) cells.push(cell);
      }
    }
    return cells;
  }
}
