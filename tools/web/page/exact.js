// Exact coordinates. Each is kept as the text `p/q` in lowest terms, or `p`, so that equal numbers are equal texts.

/** @typedef {string} Exact */

const MOST_EXPONENT = 20000;

/**
 * @param {bigint} top
 * @param {bigint} bottom
 * @returns {Exact}
 */
function reduced(top, bottom) {
  let [a, b] = [top < 0n ? -top : top, bottom];
  while (b > 0n) [a, b] = [b, a % b];
  return bottom === a ? `${top / a}` : `${top / a}/${bottom / a}`;
}

/**
 * @param {Exact} value
 * @returns {[bigint, bigint]}
 */
function parts(value) {
  const [top, bottom = "1"] = value.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/**
 * From an integer, a fraction or a decimal as typed.
 * @param {string} typed
 * @returns {Exact | null}
 */
export function parse(typed) {
  const text = typed.trim().replaceAll("−", "-");
  const fraction = /^([-+]?\d+) *\/ *(0*[1-9]\d*)$/.exec(text);
  if (fraction) return reduced(BigInt(fraction[1]), BigInt(fraction[2]));
  const decimal = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text);
  if (!decimal) return null;
  const [, sign, whole, places = "", exponent = "0"] = decimal;
  const shift = Number(exponent) - places.length;
  if (Math.abs(shift) > MOST_EXPONENT) return null;
  const [digits, power] = [BigInt(sign + whole + places), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? reduced(digits, power) : `${digits * power}`;
}

/** @type {Map<Exact, number>} */
const approximations = new Map();

/**
 * For drawing.
 * @param {Exact} value
 * @returns {number}
 */
export function approximate(value) {
  let known = approximations.get(value);
  if (known === undefined) {
    const [top, bottom] = parts(value);
    const excess = BigInt(Math.max(0, bottom.toString(16).length * 4 - 500));
    known = Number(top >> excess) / Number(bottom >> excess);
    approximations.set(value, known);
  }
  return known;
}

/**
 * @param {Exact} a
 * @param {Exact} b
 * @returns {number}
 */
export function compare(a, b) {
  if (a === b) return 0;
  const [x, y] = [approximate(a), approximate(b)];
  if (Math.abs(x - y) > 1e-9 * (1 + Math.abs(x))) return x - y;
  const [[p, q], [r, s]] = [parts(a), parts(b)];
  return p * s < r * q ? -1 : 1;
}

/**
 * @param {Exact} a
 * @param {Exact} b
 * @returns {Exact}
 */
export const least = (a, b) => (compare(a, b) <= 0 ? a : b);

/**
 * @param {Exact} a
 * @param {Exact} b
 * @returns {Exact}
 */
export const most = (a, b) => (compare(a, b) >= 0 ? a : b);

/**
 * A decimal where that is short.
 * @param {Exact} value
 * @returns {string}
 */
export function readable(value) {
  const decimal = `${approximate(value)}`;
  return decimal.length <= 10 && parse(decimal) === value ? decimal : value;
}

/**
 * The nearest multiple of a round step, which is at least `width`; or so many steps from it.
 * @param {number} value
 * @param {number} width
 * @param {number} [steps]
 * @returns {Exact}
 */
export function rounded(value, width, steps = 0) {
  const exponent = Math.floor(Math.log10(width)) - 1;
  const digits = [10, 25, 50].find((digit) => digit * 10 ** exponent >= width) ?? 100;
  const count = BigInt(Math.round(value / (digits * 10 ** exponent)) + steps);
  return parse(`${count * BigInt(digits)}e${exponent}`) ?? "0";
}
