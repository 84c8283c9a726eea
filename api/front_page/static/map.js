// A map on which to point at a street. All that it does can also be done by name, and so by keyboard.
import { button, element, fill } from "./dom.js";
import { flatten, nearest } from "./shapes.js";

const MARGIN = 0.92;
const REACH = 14; // Pixels from a street that still choose it
const DRAG = 5; // Pixels that make a press a drag
const MOST_ZOOM = 4096;
const PLAIN = "#b4bfca";
const POINTED = "#1c2733";

// `colourOf(section)` is the colour of a section that stands out.
export function streetMap(streets, colourOf, onPick) {
  const { width, height, shapes } = (streets.sheet ??= flatten(streets.all));
  const canvas = element("canvas", { role: "img", "aria-label": "A map of the streets" });
  const caption = element("p", { class: "map-caption" });
  let [zoom, centre] = [1, [width / 2, height / 2]];
  let press, pointed;

  const scale = () => zoom * MARGIN * Math.min(canvas.clientWidth / (width || 1), canvas.clientHeight / (height || 1));
  const onSheet = ({ offsetX, offsetY }) =>
    [centre[0] + (offsetX - canvas.clientWidth / 2) / scale(), centre[1] + (offsetY - canvas.clientHeight / 2) / scale()];
  const under = (event) => nearest(shapes, onSheet(event), REACH / scale());

  function draw() {
    const [across, down, size] = [canvas.clientWidth, canvas.clientHeight, scale()];
    [canvas.width, canvas.height] = [across * devicePixelRatio, down * devicePixelRatio];
    const pen = Object.assign(canvas.getContext("2d"), { lineCap: "round", lineJoin: "round" });
    pen.scale(devicePixelRatio, devicePixelRatio);
    const groups = Map.groupBy(shapes, ({ section }) => (section === pointed ? POINTED : colourOf(section) ?? PLAIN));
    for (const colour of new Set([PLAIN, ...groups.keys()])) {
      pen.beginPath();
      for (const line of (groups.get(colour) ?? []).flatMap(({ lines }) => lines)) {
        const points = line.map(([x, y]) => [across / 2 + (x - centre[0]) * size, down / 2 + (y - centre[1]) * size]);
        pen.moveTo(points[0][0], points[0][1] + 0.01); // So that a lone point is drawn too
        for (const [x, y] of points) pen.lineTo(x, y);
      }
      Object.assign(pen, { strokeStyle: colour, lineWidth: colour === PLAIN ? 1.5 : 4 }).stroke();
    }
    canvas.classList.toggle("zoomed", zoom > 1);
  }

  function zoomBy(factor) {
    zoom = Math.max(1, Math.min(MOST_ZOOM, zoom * factor));
    if (zoom === 1) centre = [width / 2, height / 2];
    draw();
  }

  function pointAt(section) {
    if (section === pointed) return;
    pointed = section;
    fill(caption, section?.label);
    draw();
  }

  canvas.onpointerdown = (event) => {
    press = { x: event.clientX, y: event.clientY, centre, moved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) return pointAt(under(event));
    const [across, down] = [event.clientX - press.x, event.clientY - press.y];
    press.moved ||= Math.hypot(across, down) > DRAG;
    if (!press.moved) return;
    centre = [press.centre[0] - across / scale(), press.centre[1] - down / scale()];
    draw();
  };
  canvas.onclick = (event) => {
    const section = !press?.moved && under(event);
    press = undefined;
    pointAt(undefined);
    if (section) onPick(section);
  };
  canvas.onpointercancel = () => (press = undefined);
  canvas.onpointerleave = () => pointAt(undefined);
  new ResizeObserver(draw).observe(canvas);

  const tools = element("div", { class: "map-tools" },
    button("+", () => zoomBy(2), { "aria-label": "Zoom in" }),
    button("−", () => zoomBy(0.5), { "aria-label": "Zoom out" }),
    button("All", () => zoomBy(0), { "aria-label": "Show all the streets" }));
  return { node: element("div", { class: "map" }, canvas, tools, caption), draw };
}
