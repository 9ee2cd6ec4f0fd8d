// Joins the parts of the page.
import { keepAnswers } from "./answers.js";
import { button, buttonsWith, field, find, part } from "./dom.js";
import { offerFiles } from "./files.js";
import { followKeys, takeTool } from "./keyboard.js";
import { keepLineForm } from "./line.js";
import { keepPicture } from "./picture.js";
import { followPointer } from "./pointer.js";
import { commit, listen, redo, state, undo } from "./state.js";
import { fit, picture } from "./view.js";

/** @type {Record<string, string>} */
const HINTS = {
  move: "Drag a line, or an end of the chosen one.",
  draw: "Drag to draw a line.",
  erase: "Click an edge to take it out.",
};

function keepTools() {
  listen(() => {
    for (const tool of buttonsWith("tool"))
      tool.setAttribute("aria-pressed", `${tool.dataset.tool === state.tool}`);
    part("hint").textContent = HINTS[state.tool];
    button("undo").disabled = state.past.length === 0;
    button("redo").disabled = state.future.length === 0;
  });
  for (const tool of buttonsWith("tool"))
    tool.addEventListener("click", () => takeTool(tool.dataset.tool ?? "move"));
  button("undo").addEventListener("click", undo);
  button("redo").addEventListener("click", redo);
  button("fit").addEventListener("click", fit);
  new ResizeObserver(fit).observe(picture);
}

function keepSpaceForm() {
  const [degrees, smoothnesses] = ["degree", "smoothness"].map((name) => [
    field(`${name}-x`),
    field(`${name}-y`),
  ]);
  listen((change) => {
    if (change !== "topology") return;
    field("zero").checked = state.sheet.zero;
    state.sheet.degree.forEach((degree, axis) => {
      degrees[axis].value = `${degree}`;
      smoothnesses[axis].value = `${state.sheet.smoothness?.[axis] ?? degree - 1}`;
    });
  });
  const form = find("space", HTMLFormElement);
  form.addEventListener("change", (event) => {
    if (!form.reportValidity()) return;
    const degree = degrees.map((input) => input.valueAsNumber);
    // The highest smoothness stays the highest when the degree changes.
    const follows = state.sheet.smoothness === null && degrees.some((input) => input === event.target);
    const smoothness = smoothnesses.map((input, axis) =>
      Math.min(follows || input.value === "" ? Infinity : input.valueAsNumber, degree[axis] - 1),
    );
    const isHighest = smoothness.every((value, axis) => value === degree[axis] - 1);
    commit(
      { ...state.sheet, degree, smoothness: isHighest ? null : smoothness, zero: field("zero").checked },
      "topology",
      state.chosen,
    );
  });
}

/** A menu closes on a choice, on a click elsewhere, and on Escape. */
function keepMenus() {
  for (const menu of document.querySelectorAll("details")) {
    if (!menu.matches(".menu")) continue;
    const summary = menu.querySelector("summary");
    const close = () => {
      if (menu.contains(document.activeElement)) summary?.focus();
      menu.open = false;
    };
    document.addEventListener("click", (event) => event.target !== summary && close());
    menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  }
}

keepAnswers();
keepPicture();
keepLineForm();
keepTools();
keepSpaceForm();
keepMenus();
followPointer();
followKeys();
offerFiles();
