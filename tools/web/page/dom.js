// Elements are made from text nodes alone, so that no name from a mesh can become markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

export const part = (/** @type {string} */ id) => find(id, HTMLElement);
export const field = (/** @type {string} */ id) => find(id, HTMLInputElement);
export const button = (/** @type {string} */ id) => find(id, HTMLButtonElement);

/**
 * @param {string} key
 * @returns {NodeListOf<HTMLButtonElement>}
 */
export const buttonsWith = (key) => document.querySelectorAll(`button[data-${key}]`);

/** @param {string} namespace */
function maker(namespace) {
  /** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => Element} */
  return (tag, attributes, ...children) => {
    const element = document.createElementNS(`http://www.w3.org/${namespace}`, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
    element.append(...children);
    return element;
  };
}

export const html = maker("1999/xhtml");
export const svg = maker("2000/svg");
export const math = maker("1998/Math/MathML");

/**
 * @param {string} label
 * @param {() => void} action
 */
export function newButton(label, action) {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * Under the picture.
 * @param {string} text
 * @param {boolean} [isError]
 * @param {...Element} more
 */
export function say(text, isError = false, ...more) {
  part("message").replaceChildren(text, ...more);
  part("message").classList.toggle("error", isError);
}
