// The form of the chosen line, or of a new one.
import { button, field, find, html, part } from "./dom.js";
import { compare, parse, readable } from "./exact.js";
import { added, admissible, erased, moved, multiplicityOf, Refusal, resized, runsOf } from "./sheet.js";
import { attempt, choose, commit, commitLine, listen, state } from "./state.js";

/** @import { Exact } from "./exact.js" */
/** @import { Sheet } from "./sheet.js" */

const list = find("chosen", HTMLSelectElement);
let newIsVertical = true;

/** Vertical lines first, each kind by position. */
export function orderedLines() {
  const lines = state.sheet.lines;
  return [...lines.keys()].sort(
    (a, b) =>
      Number(lines[b].vertical) - Number(lines[a].vertical) ||
      compare(lines[a].at, lines[b].at) ||
      compare(lines[a].from, lines[b].from),
  );
}

/**
 * @param {Exact} at
 * @returns {Sheet}
 */
function movedTo(at) {
  if (!admissible(state.sheet, state.sheet.lines[state.chosen])(at)) {
    throw new Refusal("There the line would reach or pass its neighbour.");
  }
  return moved(state.sheet, state.chosen, at);
}

/** @param {Exact} at */
export const moveChosen = (at) => commit(movedTo(at), "move");

export function deleteChosen() {
  const line = state.sheet.lines[state.chosen];
  if (line) commit(erased(state.sheet, state.chosen, line));
}

/** @param {string} id */
function typed(id) {
  const value = parse(field(id).value);
  if (value === null)
    throw new Refusal(`“${field(id).value}” is not a number. Write it like 3, 0.25 or 2/7.`);
  return value;
}

function apply() {
  const line = state.sheet.lines[state.chosen];
  const [at, span] = [typed("at"), { from: typed("from"), to: typed("to") }];
  const multiplicity = field("multiplicity").valueAsNumber;
  if (!line) {
    // The form stays on a new line, ready for the next.
    return commit(
      added(state.sheet, {
        vertical: newIsVertical,
        at,
        ...span,
        name: "",
        runs: runsOf(span, multiplicity),
      }),
    );
  }
  const keepsRuns = Number.isNaN(multiplicity) || multiplicity === multiplicityOf(line);
  if (keepsRuns && span.from === line.from && span.to === line.to) return moveChosen(at);
  const sheet = movedTo(at);
  const lines = sheet.lines.map((own, i) =>
    i === state.chosen && !keepsRuns ? { ...own, runs: runsOf(own, multiplicity) } : own,
  );
  commitLine(resized({ ...sheet, lines }, state.chosen, span));
}

function fillList() {
  const options = orderedLines().map((i) => {
    const { vertical, at, from, to, name } = state.sheet.lines[i];
    const symbol = state.partition?.symbols[i] ?? name;
    return html(
      "option",
      { value: i },
      `${symbol && symbol + ": "}${vertical ? "x" : "y"} = ${readable(at)}, from ${readable(from)} to ${readable(to)}`,
    );
  });
  list.replaceChildren(
    html("option", { value: "v" }, "A new vertical line"),
    html("option", { value: "h" }, "A new horizontal line"),
    ...options,
  );
  list.value = state.chosen >= 0 ? `${state.chosen}` : newIsVertical ? "v" : "h";
}

function fillForm() {
  const line = state.sheet.lines[state.chosen];
  part("at-name").textContent = (line?.vertical ?? newIsVertical) ? "At x" : "At y";
  button("apply").textContent = line ? "Apply" : "Add";
  button("delete").disabled = !line;
  if (line) {
    for (const id of /** @type {const} */ (["at", "from", "to"])) field(id).value = readable(line[id]);
  }
  field("multiplicity").value = `${line ? (multiplicityOf(line) ?? "") : 1}`;
  field("multiplicity").placeholder = line ? "varies" : "";
}

export function keepLineForm() {
  let listed = state.partition;
  listen((change) => {
    if (change !== "answer") fillForm();
    if ((change !== "answer" && change !== "drag") || listed !== state.partition) fillList();
    listed = state.partition;
  });
  list.addEventListener("change", () => {
    const isNew = list.value === "v" || list.value === "h";
    if (isNew) newIsVertical = list.value === "v";
    choose(isNew ? -1 : Number(list.value));
    fillForm();
  });
  part("line").addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(apply);
  });
  button("delete").addEventListener("click", () => attempt(deleteChosen));
}
