// Typesets a formula of tmesh as MathML.
import { math } from "./dom.js";

/** @param {string} text */
const operator = (text) => math("mo", { stretchy: "false" }, text === "-" ? "−" : text);

/** @param {Element[]} parts */
const row = (parts) => math("mrow", {}, ...parts);

/** @param {string} word */
function atom(word) {
  const indexed = /^([A-Za-z])(\d+)(?:_(\d+))?$/.exec(word);
  if (!indexed) return math(/^\d/.test(word) ? "mn" : "mi", {}, word);
  return math(
    "msub",
    {},
    math("mi", {}, indexed[1]),
    math("mn", {}, indexed.slice(2).filter(Boolean).join(",")),
  );
}

/** @param {string} formula in names, integers and `+ - * / ^ ( ) =` */
export function typeset(formula) {
  const tokens = (formula.match(/\w+|\S/g) ?? []).reverse();
  /** @param {string} marks */
  const take = (marks) => (marks.includes(tokens.at(-1) ?? " ") ? tokens.pop() : undefined);

  /**
   * `bare` is for where a fraction's rule does the work of brackets.
   * @returns {{whole: Element[], bare: Element[]}}
   */
  function power() {
    const inner = take("(") ? sum() : null;
    const whole = inner && take(")") ? [operator("("), ...inner, operator(")")] : [atom(tokens.pop() ?? "")];
    if (!take("^")) return { whole, bare: inner ?? whole };
    const raised = [math("msup", {}, row(whole), row(power().bare))];
    return { whole: raised, bare: raised };
  }

  function product() {
    const [above, below] = [[power()], /** @type {ReturnType<power>[]} */ ([])];
    for (let mark; (mark = take("*/"));) (mark === "*" ? above : below).push(power());
    const joined = (/** @type {typeof above} */ factors) =>
      factors.flatMap(({ whole }, i) =>
        i > 0 && whole[0].localName === "mn" ? [operator("⋅"), ...whole] : whole,
      );
    const half = (/** @type {typeof above} */ factors) =>
      row(factors.length === 1 ? factors[0].bare : joined(factors));
    return below.length > 0 ? [math("mfrac", {}, half(above), half(below))] : joined(above);
  }

  /** @returns {Element[]} */
  function sum() {
    const parts = [];
    do {
      for (let mark; (mark = take("+-="));) parts.push(operator(mark));
      parts.push(...product());
    } while ("+-=".includes(tokens.at(-1) ?? " "));
    return [row(parts)];
  }

  return math("math", { display: "block", "aria-label": formula }, ...sum());
}
