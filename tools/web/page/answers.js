// Keeps the answers up to date with the sheet.
import { field, newButton, part, say } from "./dom.js";
import { approximate, readable } from "./exact.js";
import { report } from "./files.js";
import { moveChosen } from "./line.js";
import { Lane } from "./server.js";
import { announce, attempt, listen, state } from "./state.js";
import { askVerdict, cancelRemedy, clearVerdict } from "./verdict.js";

/** @import { Failure } from "./server.js" */
/** @import { Change, Mark, Partition, ShadedCell } from "./state.js" */

/** @type {Lane<{answer: {dimension: number, base: number, homology: number, cells: number, proof: string}, notes: string[]}>} */
const dimensions = new Lane();
/** @type {Lane<Partition>} */
const partitions = new Lane();
/** @type {Lane<{lower: number, upper: number}>} */
const bounds = new Lane();
/** @type {Lane<{marks: Mark[], generic: number}>} */
const marks = new Lane();
/** @type {Lane<{description: string, cells: ShadedCell[]}>} */
const functions = new Lane();

/**
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  part(id).textContent = text;
  part(id).setAttribute("aria-busy", "false");
}

const fail =
  (/** @type {string} */ id) =>
  (/** @type {Failure} */ { error }) =>
    write(id, state.mistake ? "" : error);

function askDimension() {
  for (const id of ["dimension", "parts"]) part(id).setAttribute("aria-busy", "true");
  dimensions.ask(
    "dimension",
    { sheet: state.sheet, rounding: state.fromFile },
    ({ answer, notes }) => {
      write("dimension", `${answer.dimension}`);
      write("parts", `base ${answer.base} + homology ${answer.homology}, on ${answer.cells} cells`);
      part("dimension").title = `Proof: ${answer.proof}`;
      field("function").max = `${answer.dimension - 1}`;
      if (notes.length > 0) report(notes, false);
    },
    (failure) => {
      write("dimension", "–");
      write("parts", failure.place ? "This is not a T-mesh yet." : failure.error);
    },
  );
}

function askBounds() {
  bounds.ask(
    "bounds",
    { sheet: state.sheet },
    ({ lower, upper }) =>
      write("bounds", `${lower === upper ? lower : `from ${lower} to ${upper}`}, wherever the lines lie`),
    fail("bounds"),
  );
}

/** It also tells whether the sheet is a mesh, so the slower questions wait for it. */
function askPartition() {
  for (const id of ["bounds", "cndc"]) part(id).setAttribute("aria-busy", "true");
  bounds.cancel();
  clearVerdict();
  partitions.ask(
    "partition",
    { sheet: state.sheet },
    (partition) => {
      Object.assign(state, { partition, mistake: null });
      const { edges, vertices, multi } = partition;
      write(
        "cndc",
        edges === 0
          ? "empty: the mesh is diagonalizable"
          : `${edges} edges, ${vertices.length} vertices, ${multi} of them shared`,
      );
      announce("answer");
      askBounds();
      askVerdict();
    },
    (mistake) => {
      Object.assign(state, { partition: null, mistake });
      for (const id of ["bounds", "cndc", "marks", "description"]) write(id, "");
      say(mistake.error[0].toUpperCase() + mistake.error.slice(1), true);
      announce("answer");
    },
  );
}

/** @param {Mark} mark */
function markButton({ at, exact, dimension }) {
  if (!exact) return `${dimension} at the irrational ${approximate(at).toPrecision(4)}…`;
  return newButton(`${dimension} at ${readable(at)}`, () => attempt(() => moveChosen(at)));
}

/** They stay true while only the chosen line moves. */
function askMarks() {
  state.marks = [];
  write("marks", state.chosen < 0 ? "" : "Looking for jumps…");
  if (state.chosen < 0) return marks.cancel();
  marks.ask(
    "marks",
    { sheet: state.sheet, line: state.chosen },
    (answer) => {
      state.marks = answer.marks;
      const lead = `As this line moves, the dimension ${answer.marks.length > 0 ? `is ${answer.generic}, but` : `stays ${answer.generic}.`}`;
      part("marks").replaceChildren(lead, ...answer.marks.map(markButton));
      announce("answer");
    },
    (failure) => write("marks", failure.place ? "" : failure.error),
  );
}

/** @param {boolean} [wanted] */
function askFunction(wanted = true) {
  state.shading = [];
  write("description", "");
  if (!wanted || !field("shade").checked) return functions.cancel();
  functions.ask(
    "function",
    { sheet: state.sheet, number: field("function").valueAsNumber || 0 },
    ({ description, cells }) => {
      state.shading = cells;
      write("description", description);
      announce("answer");
    },
    fail("description"),
  );
}

/** @param {Change} change */
function follow(change) {
  if (change === "topology") Object.assign(state, { partition: null, mistake: null });
  if (change === "topology" || change === "drag" || change === "move") {
    cancelRemedy();
    askDimension();
    askFunction(change !== "drag");
  }
  // A move can change the numbers in the symbols' names.
  if (change === "topology" || change === "move") askPartition();
  if (change === "topology" || change === "choice") askMarks();
}

export function keepAnswers() {
  listen(follow);
  const shade = () => {
    askFunction();
    announce("answer");
  };
  field("shade").addEventListener("change", shade);
  field("function").addEventListener("input", () => {
    field("shade").checked = true;
    shade();
  });
}
