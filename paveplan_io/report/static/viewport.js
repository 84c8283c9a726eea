// Which part of the map is in view, and the gestures that change it.

import { byId } from "./text.js";

const MARGIN = 0.94; // The share of the frame that the whole network fills
const MOST_ZOOM = 400;
const ZOOM_STEP = 2;
const WHEEL_PIXELS_TO_DOUBLE = 200;
const CLICK_PIXELS = 5; // A pointer that moves less than this has clicked, not dragged
const KEY_PIXELS = 60;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Viewport {
  constructor(frame, size, { moved, clicked, hovered }) {
    this.frame = frame;
    this.size = size;
    this.moved = moved;
    this.clicked = clicked;
    this.hovered = hovered;
    this.pointers = new Map();
    this.width = this.height = 1;
    this.centre = size.map((side) => side / 2);
    this.zoom = 1;
    this.listen();
  }

  get wholeScale() {
    const longest = Math.max(...this.size) || 1;
    const [across, down] = this.size.map((side) => Math.max(side, longest / 100));
    return MARGIN * Math.min(this.width / across, this.height / down);
  }

  // Pixels for each cell of the grid, and the cell at the top left.
  get view() {
    const scale = this.wholeScale * this.zoom;
    return { scale, left: this.centre[0] - this.width / 2 / scale, top: this.centre[1] - this.height / 2 / scale };
  }

  get box() {
    return [...this.cellAt([0, 0]), ...this.cellAt([this.width, this.height])];
  }

  /** @param {number[]} pixel */
  cellAt([x, y]) {
    const { scale, left, top } = this.view;
    return [left + x / scale, top + y / scale];
  }

  go(centre, zoom) {
    this.centre = centre;
    this.zoom = Math.min(MOST_ZOOM, Math.max(1, zoom));
    this.frame.classList.toggle("zoomed", this.zoom > 1);
    this.moved();
  }

  home() {
    this.go(this.size.map((side) => side / 2), 1);
  }

  // Zooms so that what was at the pixel `from` is then at the pixel `to`.
  move(factor, from = [this.width / 2, this.height / 2], to = from) {
    const [x, y] = this.cellAt(from);
    const zoom = Math.min(MOST_ZOOM, this.zoom * factor);
    if (zoom <= 1) return this.home();
    const scale = this.wholeScale * zoom;
    this.go([x + (this.width / 2 - to[0]) / scale, y + (this.height / 2 - to[1]) / scale], zoom);
  }

  listen() {
    const { frame, pointers } = this;
    const pixel = ({ clientX, clientY }) => {
      const { left, top } = frame.getBoundingClientRect();
      return [clientX - left - frame.clientLeft, clientY - top - frame.clientTop];
    };
    const on = (type, handle) => (
      frame.addEventListener(type, (event) => void (event.target.closest("button") || handle(event)), { passive: false })
    );
    on("pointerdown", (event) => {
      frame.setPointerCapture(event.pointerId);
      this.travelled = pointers.size ? Infinity : 0;
      pointers.set(event.pointerId, pixel(event));
    });
    on("pointermove", (event) => (
      pointers.has(event.pointerId) ? this.drag(event.pointerId, pixel(event)) : this.hovered(pixel(event))
    ));
    on("pointerup", (event) => pointers.delete(event.pointerId) && this.travelled < CLICK_PIXELS && this.clicked(pixel(event)));
    on("pointercancel", (event) => pointers.delete(event.pointerId));
    on("dblclick", (event) => this.move(ZOOM_STEP, pixel(event)));
    on("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // The wheel alone scrolls the page
      event.preventDefault();
      this.move(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), pixel(event));
    });
    on("keydown", (event) => !event.ctrlKey && !event.metaKey && !event.altKey && this.press(event));
    byId("map-in").addEventListener("click", () => this.move(ZOOM_STEP));
    byId("map-out").addEventListener("click", () => this.move(1 / ZOOM_STEP));
    byId("map-home").addEventListener("click", () => this.home());
  }

  press(event) {
    const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
    if (factor) this.move(factor);
    else if (event.key === "Enter") this.clicked([this.width / 2, this.height / 2], this.width);
    else if (event.key in ARROWS && this.zoom > 1) this.move(1, [0, 0], ARROWS[event.key].map((way) => way * KEY_PIXELS));
    else return;
    event.preventDefault();
  }

  // One pointer drags the map. With two, the other holds its place while this one stretches the map.
  drag(id, to) {
    const from = this.pointers.get(id);
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const [, other] = [...this.pointers].find(([each]) => each !== id) ?? [];
    this.pointers.set(id, to);
    this.travelled += apart(from, to);
    if (other) this.move(apart(to, other) / apart(from, other) || 1, other);
    else if (this.travelled >= CLICK_PIXELS && this.zoom > 1) this.move(1, from, to);
  }
}
