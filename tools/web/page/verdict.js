// The verdict, its condition, and what can be done about it.
import { html, newButton, part, say } from "./dom.js";
import { typeset } from "./formula.js";
import { Lane } from "./server.js";
import { announce, commit, state } from "./state.js";
import { fit } from "./view.js";

/** @import { Failure } from "./server.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Crossing } from "./state.js" */
/**
 * With `symbol`, the jump is at an irrational value of that.
 * @typedef {{sheet: Sheet, dimension?: number, symbol?: string}} Witness
 */
/** @typedef {{conditions: string[], cross_ratios: (string | null)[], never_zero: boolean[], generators: string[], unfinished: string | null}} Component */

const LONGEST_FORMULA = 3000;
const MOST_CONDITIONS = 12;

/** @type {Lane<{answer: {verdict: string, reason: string}, witnesses: Witness[], bands: Crossing[][]}>} */
const verdicts = new Lane();
/** @type {Lane<{answer: {components: Component[]}}>} */
const conditions = new Lane();
/** @type {Lane<{sheet: Sheet, stable: boolean, extensions: number, fewest: boolean}>} */
const remedies = new Lane();

const remark = (/** @type {string} */ text) => html("p", { class: "quiet" }, text);

/** @param {string} formula */
function equation(formula) {
  return formula.length > LONGEST_FORMULA
    ? remark("A formula is too long for this page; tmesh det writes it.")
    : typeset(formula);
}

/** @param {Component[]} components */
function describe(components) {
  const cases = components.flatMap((own) => [
    ...own.conditions.flatMap((polynomial, i) =>
      own.never_zero[i] ? [] : [[own.cross_ratios[i] ?? `${polynomial} = 0`]],
    ),
    ...(own.generators.length > 0 ? [own.generators.map((polynomial) => `${polynomial} = 0`)] : []),
  ]);
  const shown = cases
    .slice(0, MOST_CONDITIONS)
    .flatMap((together, i) => [
      remark(
        (i === 0 ? "The dimension jumps where" : "or where") +
          (together.length > 1 ? " all of these hold" : ""),
      ),
      ...together.map(equation),
    ]);
  if (cases.length > MOST_CONDITIONS)
    shown.push(remark(`and in ${cases.length - MOST_CONDITIONS} more cases.`));
  const unfinished = components.find((own) => own.unfinished)?.unfinished;
  return unfinished ? [...shown, remark(`Some conditions are not known: ${unfinished}.`)] : shown;
}

/** @param {Witness} witness */
function goTo({ sheet, symbol }) {
  commit(sheet);
  fit();
  if (symbol)
    say(
      `The dimension jumps at an irrational place beside the line that was ${symbol}. Other lines may have to move too; tmesh stability gives the numbers.`,
    );
}

function stabilize() {
  say("Looking for edges to lengthen…");
  remedies.ask(
    "stabilize",
    { sheet: state.sheet },
    ({ sheet, stable, extensions, fewest }) => {
      if (!stable) return say("No stable mesh was found in time.", true);
      commit(sheet);
      say(
        `Stable with ${extensions} extension${extensions === 1 ? "" : "s"}${fewest ? ", which is proved to be the fewest" : ""}.`,
      );
    },
    ({ error }) => say(error, true),
  );
}

export const cancelRemedy = () => remedies.cancel();

export function clearVerdict() {
  for (const lane of [verdicts, conditions]) lane.cancel();
  for (const id of ["verdict", "reason", "condition", "remedies"]) part(id).replaceChildren();
  state.bands = [];
}

export function askVerdict() {
  const request = { sheet: state.sheet };
  const fail =
    (/** @type {string} */ id) =>
    (/** @type {Failure} */ { error }) =>
      part(id).replaceChildren(remark(error));
  part("reason").textContent = "working…";
  verdicts.ask(
    "stability",
    request,
    ({ answer, witnesses, bands }) => {
      part("verdict").className = part("verdict").textContent = answer.verdict;
      part("reason").textContent = `– ${answer.reason}`;
      state.bands = bands;
      announce("answer");
      if (answer.verdict === "stable") return;
      const label = (/** @type {Witness} */ { dimension }) =>
        dimension === undefined ? "Go near the witness" : `Witness for ${dimension}`;
      part("remedies").replaceChildren(
        ...witnesses.map((own) => newButton(label(own), () => goTo(own))),
        newButton("Stabilize", stabilize),
      );
      part("condition").replaceChildren(remark("Working out the condition…"));
      conditions.ask(
        "condition",
        request,
        (reply) => part("condition").replaceChildren(...describe(reply.answer.components)),
        fail("condition"),
      );
    },
    fail("reason"),
  );
}
