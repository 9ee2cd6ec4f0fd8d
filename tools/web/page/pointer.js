// Editing with a mouse, a pen or a finger.
import { compare, least, most, rounded } from "./exact.js";
import { pointOn } from "./picture.js";
import { added, admissible, crossings, erased, moved, resized } from "./sheet.js";
import { announce, attempt, choose, commit, commitLine, preview, state } from "./state.js";
import { fromPixel, lengthOf, pan, picture, toPixel, zoom } from "./view.js";

/** @import { Exact } from "./exact.js" */
/** @import { Segment } from "./sheet.js" */
/** @typedef {{move: (point: number[]) => void, end: () => void, cancel?: () => void}} Gesture */

/** In pixels: what lies this near is meant. */
const REACH = 9;
/** The least gaps between round coordinates, for a new line and for a moving one. */
const COARSE = 12;
const FINE = 2;

/** @param {MouseEvent} event */
function pointOf(event) {
  const corner = picture.getBoundingClientRect();
  return [event.clientX - corner.left, event.clientY - corner.top];
}

const across = (/** @type {{vertical: boolean}} */ line) => (line.vertical ? 0 : 1);

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} distance
 * @returns {T | undefined}
 */
function nearest(items, distance) {
  let [best, limit] = [-1, REACH];
  items.forEach((item, i) => {
    if (distance(item) < limit) [best, limit] = [i, distance(item)];
  });
  return items[best];
}

/** @param {number[]} point */
function lineAt(point) {
  const found = nearest(state.sheet.lines, (line) => {
    const [a, b] = [pointOn(line, line.from), pointOn(line, line.to)];
    return Math.hypot(
      ...point.map((value, axis) =>
        Math.max(0, Math.min(a[axis], b[axis]) - value, value - Math.max(a[axis], b[axis])),
      ),
    );
  });
  return found ? state.sheet.lines.indexOf(found) : -1;
}

/**
 * One of the preferred values, or else a round one.
 * @param {number} axis
 * @param {number} pixel
 * @param {Exact[]} preferred
 * @param {number} gap
 */
function snapped(axis, pixel, preferred, gap) {
  return (
    nearest(preferred, (value) => Math.abs(toPixel(axis, value) - pixel)) ??
    rounded(fromPixel(axis, pixel), lengthOf(axis, gap))
  );
}

/**
 * @param {number} axis
 * @param {number[]} point
 */
function knotAt(axis, point) {
  const knots = state.sheet.lines.filter((line) => across(line) === axis).map((line) => line.at);
  return snapped(axis, point[axis], knots, COARSE);
}

/** @param {Segment | null} draft */
function showDraft(draft) {
  state.draft = draft;
  announce("answer");
}

/**
 * @param {(point: number[]) => Segment} shape
 * @param {(segment: Segment) => void} finish
 * @returns {Gesture}
 */
function drafting(shape, finish) {
  return {
    move(point) {
      const { from, to, ...line } = shape(point);
      showDraft(from === to ? null : { ...line, from: least(from, to), to: most(from, to) });
    },
    end() {
      const segment = state.draft;
      showDraft(null);
      if (segment) attempt(() => finish(segment));
    },
    cancel: () => showDraft(null),
  };
}

/** @param {number[]} start */
function drawing(start) {
  const origin = [knotAt(0, start), knotAt(1, start)];
  return drafting(
    (point) => {
      const vertical = Math.abs(point[1] - start[1]) > Math.abs(point[0] - start[0]);
      const axis = across({ vertical });
      return { vertical, at: origin[axis], from: origin[1 - axis], to: knotAt(1 - axis, point) };
    },
    (segment) => commitLine(added(state.sheet, { ...segment, name: "", runs: [] })),
  );
}

/** @param {Exact} fixed the end that stays */
function lengthening(fixed) {
  const line = state.sheet.lines[state.chosen];
  return drafting(
    (point) => ({ ...line, from: fixed, to: knotAt(1 - across(line), point) }),
    (span) => commitLine(resized(state.sheet, state.chosen, span)),
  );
}

/**
 * @param {number[]} start
 * @returns {Gesture}
 */
function dragging(start) {
  const { sheet, chosen } = state;
  const line = sheet.lines[chosen];
  const axis = across(line);
  const allows = admissible(sheet, line);
  const grip = start[axis] - toPixel(axis, line.at);
  let at = line.at;
  return {
    move(point) {
      const marks = state.marks.filter((mark) => mark.exact).map((mark) => mark.at);
      const pixel = point[axis] - grip;
      let next = Math.abs(point[axis] - start[axis]) < 3 ? line.at : snapped(axis, pixel, marks, FINE);
      // Past a neighbour, it stays just before it.
      const [from, back] = [toPixel(axis, at), Math.sign(toPixel(axis, at) - pixel)];
      for (let tried = pixel; !allows(next); tried += back) {
        next = back * (from - tried) > 0 ? snapped(axis, tried, [], FINE) : at;
      }
      if (next !== at) preview(moved(sheet, chosen, (at = next)));
    },
    end() {
      const result = state.sheet;
      if (result === sheet) return;
      state.sheet = sheet;
      commit(result, "move");
    },
    cancel: () => preview(sheet),
  };
}

/**
 * @param {number[]} start
 * @returns {Gesture}
 */
function panning(start) {
  let last = start;
  return {
    move(point) {
      pan([point[0] - last[0], point[1] - last[1]]);
      last = point;
    },
    end: () => choose(-1),
  };
}

/**
 * The part of a line between two crossings.
 * @param {number[]} point
 * @returns {Segment | null}
 */
function edgeAt(point) {
  const line = state.sheet.lines[lineAt(point)];
  if (!line) return null;
  const axis = 1 - across(line);
  const here = rounded(fromPixel(axis, point[axis]), lengthOf(axis, 0.1));
  const inner = crossings(state.sheet, line).filter((at) => at !== line.from && at !== line.to);
  return {
    ...line,
    from: inner.findLast((at) => compare(at, here) <= 0) ?? line.from,
    to: inner.find((at) => compare(at, here) > 0) ?? line.to,
  };
}

/**
 * The other end, if the point is on a handle.
 * @param {number[]} point
 */
function fixedEnd(point) {
  const line = state.sheet.lines[state.chosen];
  const end =
    line &&
    nearest([line.from, line.to], (own) =>
      Math.hypot(...pointOn(line, own).map((value, axis) => value - point[axis])),
    );
  return end && (end === line.from ? line.to : line.from);
}

/**
 * @param {number[]} point
 * @returns {Gesture | null}
 */
function gestureAt(point) {
  if (state.tool === "draw") return drawing(point);
  if (state.tool === "erase") {
    const edge = edgeAt(point);
    showDraft(null);
    if (edge) attempt(() => commit(erased(state.sheet, lineAt(point), edge)));
    return null;
  }
  const fixed = fixedEnd(point);
  if (fixed) return lengthening(fixed);
  if (lineAt(point) < 0) return panning(point);
  choose(lineAt(point));
  return dragging(point);
}

/** @param {number[]} point */
function hover(point) {
  const line = state.sheet.lines[lineAt(point)];
  const onLine = line ? (line.vertical ? "ew-resize" : "ns-resize") : "grab";
  picture.style.cursor = state.tool !== "move" ? "crosshair" : fixedEnd(point) ? "pointer" : onLine;
  if (state.tool === "erase") showDraft(edgeAt(point));
}

/** @type {Gesture | null} */
let gesture = null;

/** Whether one was under way. */
export function cancelGesture() {
  const cancelled = gesture;
  gesture = null;
  cancelled?.cancel?.();
  return cancelled !== null;
}

export function followPointer() {
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || cancelGesture()) return;
    picture.setPointerCapture(event.pointerId);
    gesture = gestureAt(pointOf(event));
  });
  picture.addEventListener("pointermove", (event) => (gesture?.move ?? hover)(pointOf(event)));
  picture.addEventListener("pointerup", () => {
    gesture?.end();
    gesture = null;
  });
  picture.addEventListener("pointercancel", cancelGesture);
  picture.addEventListener("pointerleave", () => showDraft(null));
  picture.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(2 ** (-Math.sign(event.deltaY) / 4), pointOf(event));
  });
}
