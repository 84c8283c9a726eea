class Page {
  constructor(report) {
    this.report = report;
    this.charts = new Charts(report);
    this.programme = new Programme(report);
    this.choices = Object.keys(report.plans).filter((key) => !report.plans[key].isBaseline);
    this.buttons = document.querySelectorAll("button[data-plan]");
    this.choose(report.compromise);
    this.listen();
  }

  listen() {
    byId("front").on("plotly_click", ({ points }) => this.choose(this.nearest(points[0].customdata)));
    byId("plan-slider").addEventListener("input", ({ target }) => this.choose(this.choices[target.value]));
    for (const button of this.buttons) button.addEventListener("click", () => this.choose(button.dataset.plan));
    onLayout((printing) => this.layOut(printing));
  }

  nearest(key) {
    if (key in this.report.plans) return key;
    return this.choices.reduce((best, each) => (Math.abs(each - key) < Math.abs(best - key) ? each : best));
  }

  choose(key) {
    // The answer above may change in length, and what was chosen must stay under the pointer.
    const top = byId("choice").getBoundingClientRect().top;
    this.key = key;
    this.showAnswer(this.report.plans[key]);
    this.showYears(this.report.plans[key]);
    for (const button of this.buttons) button.setAttribute("aria-pressed", button.dataset.plan === key);
    if (this.choices.includes(key)) byId("plan-slider").value = this.choices.indexOf(key);
    this.charts.show(key);
    this.programme.show(key);
    scrollBy(0, byId("choice").getBoundingClientRect().top - top);
  }

  showAnswer(plan) {
    for (const label of document.querySelectorAll(".plan-label")) label.textContent = plan.label;
    byId("headline").textContent = byId("chosen-headline").textContent = plan.headline;
    byId("points").replaceChildren(
      ...plan.points.map(([title, words]) => parentOf("div", [element("dt", title), element("dd", words)])),
    );
  }

  showYears({ yearly }) {
    const { years, budget } = this.report;
    fillTable(byId("years"), [
      ["Year", "", (year) => years[year]],
      ["Spend", "number", (year) => whole(yearly.spend[year])],
      ...(budget ? [["Budget", "number", (year) => whole(budget[year])]] : []),
      ["Average PCI", "number", (year) => tenths(yearly.average_pci[year])],
      ["Good", "number wide-only", (year) => percent(yearly.share_good[year])],
      ["Fair", "number wide-only", (year) => percent(yearly.share_fair[year])],
      ["Poor", "number wide-only", (year) => percent(yearly.share_poor[year])],
      ["Backlog", "number", (year) => whole(yearly.backlog[year])],
    ], years.map((_, year) => year));
  }

  layOut(printing) {
    this.charts.printing = printing;
    this.charts.show(this.key);
    this.programme.draw(printing);
  }
}

new Page(JSON.parse(byId("report-data").textContent));
