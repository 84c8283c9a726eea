// Paints the map on two canvases, so that picking a section need not paint all the others again.

import { INK } from "./plot.js";
import { nameStreets } from "./street-names.js";
import { byId, whole } from "./text.js";

const MARK_COLOUR = "#0b5fa544";
const MOST_MARKED = 500; // Marking more than this would only tint the whole map
const SCALE_BAR_PIXELS = 120;
// The fewer sections are in view, the wider their lines. A line of one pixel is also far quicker to paint.
const lineWidthFor = (count, width) => Math.min(4, Math.max(1, width / 14 / Math.sqrt(count)));

export class MapPicture {
  constructor(shapes, viewport, sharpness) {
    this.shapes = shapes;
    this.viewport = viewport;
    this.sharpness = sharpness;
  }

  // A style is a colour and a multiple of the usual width. `names` gives a section's, the fullest first.
  draw(classes, styles, names) {
    const visible = this.shapes.within(this.viewport.box);
    this.view = this.viewport.view;
    this.count = visible.length;
    this.lineWidth = lineWidthFor(visible.length, this.viewport.width);
    const context = this.cleared("map-roads");
    styles.forEach(({ colour, weight = 1 }, place) => {
      this.paint(context, visible.filter(({ section }) => classes[section] === place), colour, this.lineWidth * weight);
    });
    context.scale(this.sharpness, this.sharpness);
    nameStreets(context, this, visible, names);
    context.resetTransform();
    this.shift();
    this.drawScale();
  }

  drawMarks(marked, open) {
    const context = this.cleared("map-marks");
    const shapesOf = (sections) => sections.map((section) => this.shapes.bySection.get(section)).filter(Boolean);
    context.lineCap = "round";
    if (marked.length <= MOST_MARKED) this.paint(context, shapesOf(marked), MARK_COLOUR, 1.5 * this.lineWidth + 8);
    // An outline: a wide line with its middle cut out, through which the section's own colour shows.
    this.paint(context, shapesOf([open]), INK, 1.5 * this.lineWidth + 7);
    context.globalCompositeOperation = "destination-out";
    this.paint(context, shapesOf([open]), INK, 1.5 * this.lineWidth + 2);
  }

  // A printed canvas blanks whatever lies under it, so on paper the marks go onto the roads' own.
  flatten() {
    byId("map-roads").getContext("2d").drawImage(byId("map-marks"), 0, 0);
  }

  // Moves what was last painted to where it now belongs.
  shift() {
    const [now, then] = [this.viewport.view, this.view];
    const [x, y] = [(then.left - now.left) * now.scale, (then.top - now.top) * now.scale];
    byId("map-layers").style.transform = `translate(${x}px, ${y}px) scale(${now.scale / then.scale})`;
  }

  paint(context, shapes, colour, width) {
    const view = { ...this.view, scale: this.view.scale * this.sharpness };
    this.shapes.paint(context, shapes, view, colour, width * this.sharpness);
  }

  cleared(id) {
    const [width, height] = [this.viewport.width, this.viewport.height].map((side) => Math.round(side * this.sharpness));
    const context = Object.assign(byId(id), { width, height }).getContext("2d");
    context.lineCap = this.lineWidth > 2 ? "round" : "butt";
    return context;
  }

  drawScale() {
    const bar = byId("map-scale");
    bar.hidden = !this.shapes.metres || !Math.max(...this.shapes.size);
    if (bar.hidden) return;
    const most = (SCALE_BAR_PIXELS * this.shapes.metres) / this.view.scale;
    const metres = [5, 2, 1].map((digit) => digit * 10 ** Math.floor(Math.log10(most))).find((each) => each <= most);
    bar.style.width = `${(100 * SCALE_BAR_PIXELS * metres) / most / this.viewport.width}%`;
    bar.textContent = metres < 1000 ? `${whole(metres)} m` : `${whole(metres / 1000)} km`;
  }
}
