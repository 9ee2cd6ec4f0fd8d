// Opening and saving. The browser reads and writes the files; the server sees only their content.
import { button, buttonsWith, field, html, newButton, part, say } from "./dom.js";
import { Lane } from "./server.js";
import { emptyBox } from "./sheet.js";
import { commit, state } from "./state.js";
import { fit } from "./view.js";

/** @import { Sheet } from "./sheet.js" */

const MOST_BYTES = 16 * 2 ** 20;

/** @type {Lane<{sheet: Sheet, patches: number, notes: string[]}>} */
const openings = new Lane();
/** @type {Lane<{text: string, shortfall?: string}>} */
const savings = new Lane();

/** @type {{file: File, snap: string} | null} */
let source = null;
/** @type {string[]} */
let fileNotes = [];

/**
 * With the notes of the reader, and a button if one suggests snapping.
 * @param {string[]} notes
 * @param {boolean} isError
 */
export function report(notes, isError) {
  const text = [...notes, ...fileNotes].join("\n");
  const file = source?.file;
  const snap = /--snap (\S+)/.exec(text)?.[1];
  const remedy = file && snap ? [newButton(`Snap within ${snap}`, () => openFile(file, 1, snap))] : [];
  say(file ? text.replace(/^file:/gm, () => `${file.name}:`) : text, isError, ...remedy);
}

/**
 * @param {string} path
 * @param {object} body
 */
function open(path, body) {
  openings.ask(
    path,
    body,
    ({ sheet, patches, notes }) => {
      state.fromFile = true;
      commit(sheet);
      if (path === "start") state.past = [];
      fit();
      part("patches").hidden = patches === 1 || !source;
      field("patch").max = `${patches}`;
      fileNotes = notes;
      report([], false);
    },
    ({ error }) => {
      fileNotes = [];
      report([error], true);
    },
  );
}

/**
 * @param {File} file
 * @param {number} [patch]
 * @param {string} [snap]
 */
function openFile(file, patch = 1, snap = "") {
  if (file.size > MOST_BYTES)
    return say(`${file.name} is larger than 16 MiB. Give it to tmesh serve as FILE.`, true);
  source = { file, snap };
  field("patch").value = `${patch}`;
  open(`open/${patch}${snap && "/" + snap}`, file);
}

/**
 * @param {string} kind
 * @param {string} name
 */
function save(kind, name) {
  say(`Making ${name}…`);
  savings.ask(
    "save",
    { sheet: state.sheet, kind },
    ({ text, shortfall }) => {
      const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
      html("a", { href, download: name }).dispatchEvent(new MouseEvent("click"));
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      say(shortfall ? `Not certified: ${shortfall}` : `Saved ${name}.`, Boolean(shortfall));
    },
    ({ error }) => say(error, true),
  );
}

export function offerFiles() {
  button("empty").addEventListener("click", () => {
    openings.cancel();
    part("patches").hidden = true;
    state.tool = "draw";
    commit(emptyBox("8", state.sheet.degree));
    fit();
  });
  for (const choice of buttonsWith("example")) {
    choice.addEventListener("click", () => {
      source = null;
      open(`example/${choice.dataset.example}`, {});
    });
  }
  for (const choice of buttonsWith("save")) {
    choice.addEventListener("click", () => save(choice.dataset.save ?? "", choice.dataset.name ?? ""));
  }
  button("open").addEventListener("click", () => field("file").click());
  field("file").addEventListener("change", () => {
    const file = field("file").files?.[0];
    if (file) openFile(file);
    field("file").value = "";
  });
  field("patch").addEventListener(
    "change",
    () => source && openFile(source.file, field("patch").valueAsNumber || 1, source.snap),
  );
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      const file = name === "drop" && event.dataTransfer?.files[0];
      if (file) openFile(file);
    });
  }
  open("start", {});
}
