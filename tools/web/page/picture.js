// Draws the state.
import { svg } from "./dom.js";
import { approximate, readable } from "./exact.js";
import { listen, state } from "./state.js";
import { picture, pictureSize, toPixel } from "./view.js";

/** @import { Segment } from "./sheet.js" */
/** @import { Crossing } from "./state.js" */

/** Beyond this, dots would hide the lines. */
const MOST_VERTICES = 400;

/**
 * Browsers misdraw what lies very far outside.
 * @param {number} axis
 * @param {string} value
 */
const pixel = (axis, value) => Math.min(Math.max(toPixel(axis, value), -99), pictureSize()[axis] + 99);

/**
 * @param {Segment} segment
 * @param {string} end
 */
export const pointOn = ({ vertical, at }, end) =>
  vertical ? [pixel(0, at), pixel(1, end)] : [pixel(0, end), pixel(1, at)];

/**
 * @param {Segment} segment
 * @param {number} [shift] in pixels, across it
 */
function stroke(segment, shift = 0) {
  const [x, y] = segment.vertical ? [shift, 0] : [0, shift];
  const [from, to] = [pointOn(segment, segment.from), pointOn(segment, segment.to)];
  return `M${from[0] + x} ${from[1] + y}L${to[0] + x} ${to[1] + y}`;
}

/**
 * @param {string} kind
 * @param {string} d
 */
const path = (kind, d) => svg("path", { class: kind, d });

/**
 * @param {string} kind
 * @param {number[]} centre
 * @param {number} r
 */
const circle = (kind, [cx, cy], r) => svg("circle", { class: kind, cx, cy, r });

/** @param {Crossing} crossing */
const pointOf = (crossing) => crossing.map((line, axis) => pixel(axis, state.sheet.lines[line].at));

function shading() {
  const top = Math.max(...state.shading.map((cell) => Math.max(...cell.values.map(Math.abs))));
  return state.shading.flatMap(({ box, tiles, values }) => {
    const [x0, y0, x1, y1] = box.map((value, slot) => toPixel(slot % 2, value));
    const [width, height] = [(x1 - x0) / tiles, (y0 - y1) / tiles];
    return values.map((value, k) =>
      svg("rect", {
        class: value < 0 ? "negative" : "positive",
        x: x0 + Math.floor(k / tiles) * width,
        y: y0 - ((k % tiles) + 1) * height,
        width,
        height,
        opacity: 0.06 + (0.7 * Math.abs(value)) / (top || 1),
      }),
    );
  });
}

/** A run of multiplicity k has k strokes, up to three. */
function lines() {
  /** @type {Record<string, string>} */
  const byKind = { "cross-cut": "", ray: "", side: "", plain: "", "t-edge": "", cndc: "" };
  state.sheet.lines.forEach((line, i) => {
    const more = line.runs.map(
      (run) => stroke({ ...line, ...run }, 4) + (run.multiplicity > 2 ? stroke({ ...line, ...run }, -4) : ""),
    );
    byKind[state.partition?.kinds[i] ?? "plain"] += stroke(line) + more.join("");
  });
  return Object.entries(byKind).map(([kind, d]) => path(kind, d));
}

/**
 * As many symbols as have room, the chosen one first.
 * @param {number} axis
 */
function labels(axis) {
  const [width, height] = pictureSize();
  const edge = state.sheet.boxes
    .map((box) => box[1 - axis])
    .reduce((a, b) => (approximate(a) < approximate(b) ? a : b));
  const base = axis === 0 ? Math.min(toPixel(1, edge) + 20, height - 6) : Math.max(toPixel(0, edge) - 10, 34);
  /** @type {number[]} */
  const taken = [];
  return [state.chosen, ...state.sheet.lines.keys()].flatMap((i) => {
    const line = state.sheet.lines[i];
    if (line?.vertical !== (axis === 0)) return [];
    const text = state.partition?.symbols[i] ?? line.name;
    const at = toPixel(axis, line.at);
    const room = axis === 0 ? 14 + 7 * text.length : 18;
    if (at < 0 || at > (axis === 0 ? width : height) || taken.some((other) => Math.abs(other - at) < room))
      return [];
    taken.push(at);
    const place =
      axis === 0 ? { x: at, y: base, "text-anchor": "middle" } : { x: base, y: at + 4, "text-anchor": "end" };
    return [svg("text", { class: i === state.chosen ? "chosen" : "", "data-symbol": text, ...place }, text)];
  });
}

function choice() {
  const line = state.sheet.lines[state.chosen];
  if (!line) return [];
  const marks = state.marks.flatMap(({ at, exact, dimension }) => {
    const [x, y] = pointOn({ ...line, at }, line.to);
    const place = line.vertical
      ? { x, y: y - 12, "text-anchor": "middle" }
      : { x: x + 12, y: y + 4, "text-anchor": "start" };
    return [
      path(exact ? "mark" : "mark irrational", stroke({ ...line, at })),
      svg("text", { class: "mark", ...place }, `${dimension}`),
    ];
  });
  return [
    ...marks,
    path("chosen", stroke(line)),
    ...[line.from, line.to].map((end) => circle("handle", pointOn(line, end), 5.5)),
  ];
}

function draft() {
  const segment = state.draft;
  if (!segment) return [];
  const [x, y] = pointOn(segment, segment.to);
  const text = `${segment.vertical ? "x" : "y"} = ${readable(segment.at)}, from ${readable(segment.from)} to ${readable(segment.to)}`;
  const isLeft = x < pictureSize()[0] / 2;
  return [
    path(state.tool === "erase" ? "wrong" : "draft", stroke(segment)),
    svg("text", { class: "chosen", x, y: y - 12, "text-anchor": isLeft ? "start" : "end" }, text),
  ];
}

function mistake() {
  const place = state.mistake?.place;
  const line = state.sheet.lines[(state.mistake?.line ?? 0) - 1];
  return [
    ...(line ? [path("wrong", stroke(line))] : []),
    ...(place ? [circle("mistake", [pixel(0, place[0]), pixel(1, place[1])], 12)] : []),
  ];
}

function draw() {
  const vertices = state.partition?.vertices ?? [];
  picture.replaceChildren(
    path("band", state.bands.map(([from, to]) => `M${pointOf(from)}L${pointOf(to)}`).join("")),
    ...shading(),
    ...lines(),
    ...(vertices.length > MOST_VERTICES ? [] : vertices).map(({ at, multi }) =>
      circle(multi ? "vertex multi" : "vertex", pointOf(at), 3.5),
    ),
    ...labels(0),
    ...labels(1),
    ...choice(),
    ...mistake(),
    ...draft(),
  );
}

export function keepPicture() {
  let frame = 0;
  listen(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  });
}
