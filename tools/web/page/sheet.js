// The sheet and its edits. A sheet never changes: each edit gives a new one.
import { compare, least, most } from "./exact.js";

/** @import { Exact } from "./exact.js" */
/** @typedef {{from: Exact, to: Exact}} Span */
/** @typedef {Span & {multiplicity: number}} Run */
/** @typedef {Span & {vertical: boolean, at: Exact}} Segment */
/**
 * A maximal line. Its runs are where its multiplicity exceeds 1.
 * @typedef {Segment & {name: string, runs: Run[]}} Line
 */
/**
 * @typedef {object} Sheet
 * @property {number[]} degree
 * @property {number[] | null} smoothness null for the highest
 * @property {boolean} zero whether the splines extend by zero
 * @property {Exact[][]} boxes x0, y0, x1, y1; their union is the domain
 * @property {Line[]} lines the sides of the boxes too
 */

/** An edit that cannot be made. */
export class Refusal extends Error {}

/**
 * @param {Span} span
 * @param {Exact} value
 */
export const holds = (span, value) => compare(span.from, value) <= 0 && compare(value, span.to) <= 0;

/**
 * @param {Span} a
 * @param {Span} b
 */
const overlap = (a, b) => compare(a.from, b.to) < 0 && compare(b.from, a.to) < 0;

/**
 * @param {Segment} a
 * @param {Segment} b
 */
const collinear = (a, b) => a.vertical === b.vertical && a.at === b.at;

/**
 * @param {Segment} a
 * @param {Segment} b
 */
const meet = (a, b) => a.vertical !== b.vertical && holds(a, b.at) && holds(b, a.at);

/**
 * The places in a box of its two sides of one orientation, and of their ends.
 * @param {boolean} vertical
 */
const slots = (vertical) => (vertical ? [0, 2, 1, 3] : [1, 3, 0, 2]);

/**
 * The place in the box of a side that lies along the segment, or -1.
 * @param {Exact[]} box
 * @param {Segment} segment
 */
function sideOn(box, segment) {
  const [low, high, from, to] = slots(segment.vertical);
  if (!overlap({ from: box[from], to: box[to] }, segment)) return -1;
  return box[low] === segment.at ? low : box[high] === segment.at ? high : -1;
}

/**
 * @param {Exact} size
 * @param {number[]} degree
 * @returns {Sheet}
 */
export function emptyBox(size, degree) {
  const lines = [false, true].flatMap((vertical) =>
    ["0", size].map((at) => ({ vertical, at, from: "0", to: size, name: "", runs: [] })),
  );
  return { degree, smoothness: null, zero: false, boxes: [["0", "0", size, size]], lines };
}

/**
 * The positions of the lines that meet this one, increasing.
 * @param {Sheet} sheet
 * @param {Segment} line
 */
export function crossings(sheet, line) {
  return sheet.lines
    .filter((other) => meet(line, other))
    .map((other) => other.at)
    .sort(compare);
}

/**
 * Where an end of the line could lie.
 * @param {Sheet} sheet
 * @param {Segment} line
 */
export function stops(sheet, line) {
  return sheet.lines
    .filter((other) => other.vertical !== line.vertical && holds(other, line.at))
    .map((other) => other.at)
    .sort(compare);
}

/**
 * A test for the positions at which the line keeps the order of all vertices.
 * @param {Sheet} sheet
 * @param {Line} line
 * @returns {(at: Exact) => boolean}
 */
export function admissible(sheet, line) {
  /** @type {(Exact | null)[]} */
  let [low, high] = [null, null];
  const parallels = sheet.lines.filter((other) => other.vertical === line.vertical);
  for (const across of sheet.lines.filter((other) => meet(line, other))) {
    const neighbours = parallels.filter((other) => meet(across, other)).map((other) => other.at);
    for (const at of [across.from, across.to, ...neighbours]) {
      if (compare(at, line.at) < 0) low = most(low ?? at, at);
      if (compare(at, line.at) > 0) high = least(high ?? at, at);
    }
  }
  return (at) => (low === null || compare(low, at) < 0) && (high === null || compare(at, high) < 0);
}

/**
 * The ends on it go with it. The position must be admissible.
 * @param {Sheet} sheet
 * @param {number} index
 * @param {Exact} at
 * @returns {Sheet}
 */
export function moved(sheet, index, at) {
  const line = sheet.lines[index];
  /** @type {<T extends Span>(span: T) => T} */
  const follow = (span) => ({
    ...span,
    from: span.from === line.at ? at : span.from,
    to: span.to === line.at ? at : span.to,
  });
  const lines = sheet.lines.map((other) =>
    meet(line, other) ? { ...follow(other), runs: other.runs.map(follow) } : other,
  );
  const shared = lines.some((other) => other !== line && other.name === line.name);
  lines[index] = { ...line, at, name: shared ? "" : line.name };
  const boxes = sheet.boxes.map((box) => box.map((value, slot) => (slot === sideOn(box, line) ? at : value)));
  return { ...sheet, lines, boxes };
}

/**
 * It joins the lines that it touches, and comes last.
 * @param {Sheet} sheet
 * @param {Line} line
 * @returns {Sheet}
 */
export function added(sheet, line) {
  if (compare(line.from, line.to) >= 0) throw new Refusal("A line must start below its end.");
  const touching = (/** @type {Line} */ other) =>
    collinear(line, other) && (holds(line, other.from) || holds(other, line.from));
  const joined = sheet.lines.filter(touching).reduce(
    (a, b) => ({
      ...a,
      from: least(a.from, b.from),
      to: most(a.to, b.to),
      name: b.name || a.name,
      runs: [...a.runs, ...b.runs],
    }),
    line,
  );
  return { ...sheet, lines: [...sheet.lines.filter((other) => !touching(other)), joined] };
}

/**
 * @param {Line} line
 * @param {Exact} from
 * @param {Exact} to
 * @returns {Line}
 */
function cut(line, from, to) {
  const runs = line.runs.filter((run) => overlap(run, { from, to }));
  return {
    ...line,
    from,
    to,
    runs: runs.map((run) => ({ ...run, from: most(run.from, from), to: least(run.to, to) })),
  };
}

/**
 * Two boxes that share a whole side along the segment become one.
 * @param {Exact[][]} boxes
 * @param {Segment} segment
 */
function withoutSide(boxes, segment) {
  const [low, high, from, to] = slots(segment.vertical);
  const below = boxes.filter((box) => sideOn(box, segment) === high);
  const above = boxes.filter((box) => sideOn(box, segment) === low);
  const pairs = below.flatMap((box) => {
    const partner = above.find((other) => other[from] === box[from] && other[to] === box[to]);
    const whole = holds(segment, box[from]) && holds(segment, box[to]);
    return partner && whole ? [box.map((value, slot) => (slot === high ? partner[high] : value))] : [];
  });
  if (2 * pairs.length !== below.length + above.length) {
    throw new Refusal("This is a side of the domain, or of one of its boxes. It can move, but it must stay.");
  }
  return [...boxes.filter((box) => sideOn(box, segment) < 0), ...pairs];
}

/**
 * Takes a span out of a line.
 * @param {Sheet} sheet
 * @param {number} index
 * @param {Span} span
 * @returns {Sheet}
 */
export function erased(sheet, index, span) {
  const line = sheet.lines[index];
  const rest = [cut(line, line.from, span.from), cut(line, span.to, line.to)].filter(
    (part) => compare(part.from, part.to) < 0,
  );
  return {
    ...sheet,
    boxes: withoutSide(sheet.boxes, { ...line, from: span.from, to: span.to }),
    lines: [...sheet.lines.filter((other) => other !== line), ...rest],
  };
}

/**
 * A run that reached an end grows with it. The line comes last.
 * @param {Sheet} sheet
 * @param {number} index
 * @param {Span} span
 * @returns {Sheet}
 */
export function resized(sheet, index, { from, to }) {
  const line = sheet.lines[index];
  let boxes = sheet.boxes;
  if (compare(line.from, from) < 0) boxes = withoutSide(boxes, { ...line, to: from });
  if (compare(to, line.to) < 0) boxes = withoutSide(boxes, { ...line, from: to });
  const runs = line.runs.map((run) => ({
    ...run,
    from: run.from === line.from ? from : run.from,
    to: run.to === line.to ? to : run.to,
  }));
  const others = sheet.lines.filter((other) => other !== line);
  return added(
    { ...sheet, boxes, lines: others },
    cut({ ...line, runs: runs.filter((run) => compare(run.from, run.to) < 0) }, from, to),
  );
}

/**
 * @param {Span} span
 * @param {number} multiplicity
 * @returns {Run[]}
 */
export const runsOf = ({ from, to }, multiplicity) => (multiplicity > 1 ? [{ from, to, multiplicity }] : []);

/**
 * Null if it varies along the line.
 * @param {Line} line
 */
export function multiplicityOf({ from, to, runs }) {
  const top = Math.max(1, ...runs.map((run) => run.multiplicity));
  return top === 1 || runs.some((run) => run.from === from && run.to === to && run.multiplicity === top)
    ? top
    : null;
}
