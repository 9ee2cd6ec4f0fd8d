// What the page shows, and the history of the sheet.
import { say } from "./dom.js";
import { emptyBox, Refusal } from "./sheet.js";

/** @import { Exact } from "./exact.js" */
/** @import { Failure } from "./server.js" */
/** @import { Segment, Sheet } from "./sheet.js" */
/**
 * The places in the sheet of a vertical and a horizontal line.
 * @typedef {number[]} Crossing
 */
/** @typedef {{kinds: string[], symbols: string[], edges: number, multi: number, vertices: {at: Crossing, multi: boolean}[]}} Partition */
/** @typedef {{at: Exact, exact: boolean, dimension: number}} Mark */
/** @typedef {{box: Exact[], tiles: number, values: number[]}} ShadedCell */
/**
 * `topology` is any edit but a move of the chosen line. That is a `drag` while it lasts, and then a `move`.
 * @typedef {"topology" | "drag" | "move" | "choice" | "answer"} Change
 */

export const state = {
  sheet: emptyBox("8", [3, 3]),
  /** A place among the sheet's lines, or -1. */
  chosen: -1,
  tool: "move",
  /** Whether the coordinates are still those of a file, and so may be rounded. */
  fromFile: false,
  /** @type {Segment | null} */
  draft: null,
  /** @type {Partition | null} */
  partition: null,
  /** @type {Failure | null} */
  mistake: null,
  /** @type {Mark[]} */
  marks: [],
  /** @type {Crossing[][]} */
  bands: [],
  /** @type {ShadedCell[]} */
  shading: [],
  /** @type {Sheet[]} */
  past: [],
  /** @type {Sheet[]} */
  future: [],
};

/** @type {((change: Change) => void)[]} */
const listeners = [];

/** @param {(change: Change) => void} listener */
export const listen = (listener) => void listeners.push(listener);

/** @param {Change} change */
export function announce(change) {
  for (const listener of listeners) listener(change);
}

/** @param {number} index */
export function choose(index) {
  if (index !== state.chosen) {
    state.chosen = index;
    announce("choice");
  }
}

/**
 * @param {Sheet} sheet
 * @param {Change} change
 * @param {number} chosen
 */
function show(sheet, change, chosen) {
  Object.assign(state, { sheet, chosen });
  say("");
  announce(change);
  state.fromFile = false;
}

/**
 * One step of undo.
 * @param {Sheet} sheet
 * @param {Change} [change]
 * @param {number} [chosen]
 */
export function commit(sheet, change = "topology", chosen = change === "move" ? state.chosen : -1) {
  state.past.push(state.sheet);
  state.future = [];
  show(sheet, change, chosen);
}

/**
 * For an edit whose line comes last.
 * @param {Sheet} sheet
 */
export const commitLine = (sheet) => commit(sheet, "topology", sheet.lines.length - 1);

/**
 * No step of undo.
 * @param {Sheet} sheet
 */
export const preview = (sheet) => show(sheet, "drag", state.chosen);

/**
 * @param {Sheet[]} from
 * @param {Sheet[]} to
 */
function travel(from, to) {
  const sheet = from.pop();
  if (sheet) {
    to.push(state.sheet);
    show(sheet, "topology", -1);
  }
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

/**
 * Says why, if the edit is refused.
 * @param {() => void} edit
 */
export function attempt(edit) {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    say(error.message, true);
  }
}
