// From coordinates to the pixels of the picture. Axis 0 is x, and axis 1 is y.
import { find } from "./dom.js";
import { approximate } from "./exact.js";
import { announce, state } from "./state.js";

/** @import { Exact } from "./exact.js" */

export const picture = find("picture", SVGSVGElement);

const MARGIN = 44;
/** A thinner mesh is stretched. */
const MOST_ASPECT = 3;

let centre = [0, 0];
/** Pixels for each unit; negative in y. */
let scale = [1, -1];
let size = [0, 0];

export const pictureSize = () => size;

/**
 * @param {number} axis
 * @param {Exact} value
 */
export const toPixel = (axis, value) => size[axis] / 2 + (approximate(value) - centre[axis]) * scale[axis];

/**
 * @param {number} axis
 * @param {number} pixel
 */
export const fromPixel = (axis, pixel) => centre[axis] + (pixel - size[axis] / 2) / scale[axis];

/**
 * The length of so many pixels.
 * @param {number} axis
 * @param {number} pixels
 */
export const lengthOf = (axis, pixels) => pixels / Math.abs(scale[axis]);

/**
 * The least and the greatest coordinate of the domain.
 * @param {number} axis
 */
export function extent(axis) {
  const values = state.sheet.boxes.flatMap((box) => [box[axis], box[axis + 2]]).map(approximate);
  return [Math.min(...values), Math.max(...values)];
}

export function fit() {
  size = [picture.clientWidth, picture.clientHeight];
  const ranges = [extent(0), extent(1)];
  centre = ranges.map(([low, high]) => (low + high) / 2);
  const widths = ranges.map(([low, high]) => high - low || 1);
  const shown = widths.map((width, axis) => Math.max(width, widths[1 - axis] / MOST_ASPECT));
  const common = Math.min(...shown.map((width, axis) => Math.max(size[axis] - 2 * MARGIN, MARGIN) / width));
  scale = [(common * shown[0]) / widths[0], (-common * shown[1]) / widths[1]];
  announce("answer");
}

/** @param {number[]} pixels */
export function pan(pixels) {
  centre = centre.map((value, axis) => value - pixels[axis] / scale[axis]);
  announce("answer");
}

/**
 * @param {number} factor
 * @param {number[]} [about]
 */
export function zoom(factor, about = size.map((pixels) => pixels / 2)) {
  const [low, high] = extent(0);
  const width = (high - low) * scale[0] * factor;
  if (factor < 1 ? width > MARGIN : width < 1e12) {
    scale = scale.map((value) => value * factor);
    pan(about.map((pixel, axis) => (size[axis] / 2 - pixel) * (factor - 1)));
  }
}
