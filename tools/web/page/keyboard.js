// Editing by keys.
import { approximate, compare, rounded } from "./exact.js";
import { deleteChosen, moveChosen, orderedLines } from "./line.js";
import { cancelGesture } from "./pointer.js";
import { resized, stops } from "./sheet.js";
import { announce, attempt, choose, commitLine, redo, state, undo } from "./state.js";
import { fit, lengthOf, zoom } from "./view.js";

/** @import { Line } from "./sheet.js" */

const STEP_PIXELS = 6;

/** @param {string} tool */
export function takeTool(tool) {
  Object.assign(state, { tool, draft: null });
  announce("answer");
}

/** @param {number} by */
function chooseNext(by) {
  const order = orderedLines();
  const place = order.indexOf(state.chosen);
  choose(order.at(place < 0 ? Math.min(by, 0) : (place + by) % order.length) ?? -1);
}

/**
 * The first of the increasing values beyond `from`.
 * @param {string[]} values
 * @param {string} from
 * @param {number} sign
 */
const beyond = (values, from, sign) =>
  (sign > 0 ? values : values.toReversed()).find((value) => sign * compare(value, from) > 0);

const exactMarks = () => state.marks.filter((mark) => mark.exact).map((mark) => mark.at);

/**
 * It passes no mark.
 * @param {Line} line
 * @param {number} sign
 */
function step(line, sign) {
  const round = [-1, 0, 1].map((steps) =>
    rounded(approximate(line.at), lengthOf(line.vertical ? 0 : 1, STEP_PIXELS), steps),
  );
  moveChosen(beyond([...round, ...exactMarks()].sort(compare), line.at, sign) ?? line.at);
}

/**
 * @param {number} axis
 * @param {number} sign
 * @param {boolean} lower
 */
function arrow(axis, sign, lower) {
  const line = state.sheet.lines[state.chosen];
  if (!line) return chooseNext(sign);
  if (line.vertical === (axis === 0)) return step(line, sign);
  const end = lower ? "from" : "to";
  const next = beyond(stops(state.sheet, line), line[end], sign);
  if (next) commitLine(resized(state.sheet, state.chosen, { ...line, [end]: next }));
}

function nextMark() {
  const line = state.sheet.lines[state.chosen];
  const at = line && (beyond(exactMarks(), line.at, 1) ?? exactMarks()[0]);
  if (at) moveChosen(at);
}

/** @type {Record<string, (shift: boolean) => void>} */
const KEYS = {
  arrowleft: (shift) => arrow(0, -1, shift),
  arrowright: (shift) => arrow(0, 1, shift),
  arrowdown: (shift) => arrow(1, -1, shift),
  arrowup: (shift) => arrow(1, 1, shift),
  pageup: () => chooseNext(-1),
  pagedown: () => chooseNext(1),
  escape: () => choose(-1),
  delete: deleteChosen,
  backspace: deleteChosen,
  j: nextMark,
  m: () => takeTool("move"),
  d: () => takeTool("draw"),
  e: () => takeTool("erase"),
  "+": () => zoom(1.5),
  "=": () => zoom(1.5),
  "-": () => zoom(1 / 1.5),
  0: fit,
};

/** @type {typeof KEYS} */
const CONTROL_KEYS = { z: (shift) => (shift ? redo() : undo()), y: redo };

export function followKeys() {
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const control = event.ctrlKey || event.metaKey;
    const action = (control ? CONTROL_KEYS : KEYS)[key];
    // Elsewhere, plain keys belong to the control that has the focus.
    const target = event.target instanceof Element ? event.target : document.body;
    const isOurs = control ? !target.matches("input") : target.matches("body, #board, #board *");
    if (action && isOurs && !event.altKey) {
      event.preventDefault();
      if (!cancelGesture()) attempt(() => action(event.shiftKey));
    }
  });
}
