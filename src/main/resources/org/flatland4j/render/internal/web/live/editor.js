import { button, element, fullScreenButton, shadowFrame, takesKeys, write } from "../dom.js";
import { unpack } from "../mount.js";
import { buildPlayer } from "../player-view.js";
import { HIGHLIGHT, Theme } from "../theme.js";
import { CodePanel } from "./code-panel.js";
import { EditorMap } from "./editor-map.js";
import { EditorPanel } from "./editor-panel.js";
import { sameCell, Stroke } from "./stroke.js";
import { widget } from "./widget.js";

/** @import { Cell } from "../scene.js" */
/** @import { Drawing, EditorState } from "./editor-data.js" */
/** @import { Link } from "./link.js" */

/** Each tool makes the edit of its own name from a stroke's cells. @type {Record<string, {face: string, hint: string, cells: (stroke: Stroke) => Cell[]}>} */
const TOOLS = {
  track: { face: "Track", hint: "Drag to lay track. For a switch, begin on a track, follow it for a cell, and turn off.", cells: (stroke) => stroke.corners },
  removeTrack: { face: "Remove", hint: "Drag along track to remove it, or click to clear one cell.", cells: (stroke) => stroke.corners },
  station: { face: "Station", hint: "Click or drag over track to make it a station. Begin on a platform to enlarge its station.", cells: (stroke) => stroke.cells },
  bridge: { face: "Bridge", hint: "Click a crossing to put a bridge on it, or to take that away.", cells: (stroke) => [stroke.last] },
  train: { face: "Train", hint: "Drag from a train's start to its target. Click a train to set its times and its speed.", cells: (stroke) => [stroke.cells[0], stroke.last] },
  wagon: { face: "Wagon", hint: "Drag from where a wagon waits to its target. Run it with pick-up-and-deliver.", cells: (stroke) => [stroke.cells[0], stroke.last] },
  capacity: { face: "Yard", hint: "Click or drag over track to let it hold two trains, or one again. The side panel takes any number.", cells: (stroke) => stroke.cells },
  unreliable: { face: "Unreliable", hint: "Click a switch to let it send trains the wrong way, or to mend it. The side panel has its chance.", cells: (stroke) => [stroke.last] },
};
const VEHICLES = ["train", "wagon"];
const KEYS_HINT = " Shift and a drag pans. Keys: 1 to 8 choose a tool, arrows move, Enter begins and ends a stroke, Escape drops it, Ctrl+Z and Ctrl+Y undo and redo.";
const POLICIES = ["planner", "avoid-deadlocks", "shortest-path", "all-stops", "pick-up-and-deliver", "signalling", "route-setting"];
const ERASER = "#d55e0099";
/** @type {Record<string, number[]>} */
const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** The track editor. Every edit is made in the kernel, and while track is being dragged the map shows what it would become. */
class Editor {
  #tool = "track";
  /** @type {Stroke | undefined} */
  #stroke;
  #chosen = "";
  #tools = Object.entries(TOOLS).map(([tool, { face }]) => button(face, `Tool: ${face.toLowerCase()}`, () => this.#take(tool)));
  #undo = button("Undo", "Undo", () => this.#ask({ do: "undo" }));
  #redo = button("Redo", "Redo", () => this.#ask({ do: "redo" }));
  #hint = element("div", { class: "details" });
  #run = element("div", { class: "sheet", hidden: "" });
  #code = new CodePanel("Paste this into a cell, and the notebook builds the scenario without the clicks.", () => {});

  /** @param {EditorState & {drawing: Drawing}} state @param {Link} link @param {string} styles */
  constructor(state, link, styles) {
    const { host, frame } = shadowFrame("flatland-editor", "Track editor", styles);
    this.link = link;
    this.frame = frame;
    this.revision = state.revision;
    this.drawing = state.drawing;
    const theme = new Theme(() => {
      frame.classList.toggle("dark", theme.dark);
      this.map.view.repaint();
    });
    this.map = new EditorMap(state.drawing, theme, { drag: (phase, cell) => this.#drag(phase, cell), click: (cell) => this.#chooseAt(cell) });
    this.panel = new EditorPanel((edit, chosen) => this.#ask({ do: "edit", edit }, chosen), (name) => this.#choose(name));
    const policy = element("select", { "aria-label": "Policy" }, ...POLICIES.map((name) => new Option(name)));
    const run = Object.assign(button("Run", "Run the scenario", () => this.#play(policy.value, styles)), { className: "main" });
    const bar = element("div", { class: "bar" }, ...this.#tools, element("span"), this.#undo, this.#redo, policy, run, this.#code.button, fullScreenButton(frame));
    const drawn = element("div", { class: "drawn" }, this.map.view.element, this.panel.element);
    frame.append(bar, element("div", { class: "stage" }, drawn, this.#run, this.#code.element, link.status.element), this.#hint);
    frame.classList.add("editor");
    frame.style.setProperty("--shape", String(state.drawing.stage.rows / state.drawing.stage.cols));
    frame.onkeydown = (event) => this.#handleKey(event);
    /* After a restart the page holds the only copy of the drawing, so its code must stay within reach. */
    this.#code.button.classList.add("lasting");
    link.status.staleAdvice = "To keep your drawing, copy it from Code. Then run its cell again.";
    link.status.onstale = () => {
      this.#take(this.#tool);
      frame.classList.add("stale");
    };
    link.onchange = () => link.ask(() => ({ do: "look", revision: this.revision }), (/** @type {EditorState} */ now) => this.#show(now), { key: "look", quiet: true });
    theme.changed();
    this.#take("track");
    this.#show(state);
    this.element = Object.assign(host, { flatland: { map: this.map } });
  }

  /** @param {string} tool */
  #take(tool) {
    this.#tool = tool;
    this.#run.hidden = true;
    this.#run.replaceChildren();
    this.#tools.forEach((face, nth) => face.setAttribute("aria-pressed", String(Object.keys(TOOLS)[nth] === tool)));
    write(this.#hint, TOOLS[tool].hint + KEYS_HINT);
  }

  /** @param {object} request @param {string} [chosen] The train to choose afterwards. */
  #ask(request, chosen) {
    const answered = (/** @type {EditorState} */ state) => {
      const known = new Set(this.drawing.trains.map((train) => train.name));
      this.#chosen = chosen ?? state.drawing?.trains.find((train) => !known.has(train.name))?.name ?? this.#chosen;
      this.#take(this.#tool);
      this.#show(state);
    };
    this.link.ask(() => request, answered, { failed: () => this.#choose(this.#chosen) });
  }

  /** @param {EditorState} state */
  #show({ revision, drawing, canUndo, canRedo, code }) {
    this.revision = revision;
    this.#undo.disabled = !canUndo;
    this.#redo.disabled = !canRedo;
    this.#code.show(code);
    if (!drawing) return;
    this.drawing = drawing;
    this.#choose(this.#chosen);
  }

  /** @param {string} name */
  #choose(name) {
    this.#chosen = name;
    this.map.chosen = this.drawing.trains.find((train) => train.name === name);
    this.map.show(this.drawing);
    this.panel.show(this.drawing, this.map.chosen);
  }

  /** Chooses the trains that start in a cell, one after the other. @param {Cell} cell */
  #chooseAt(cell) {
    const here = this.drawing.trains.filter((train) => sameCell(train.start, cell)).map((train) => train.name);
    this.#choose(here[(here.indexOf(this.#chosen) + 1) % here.length] ?? "");
  }

  /** @param {"start" | "move" | "end" | "cancel"} phase @param {Cell} cell */
  #drag(phase, cell) {
    if (phase === "start") this.#stroke = new Stroke(cell);
    const stroke = this.#stroke;
    if (!stroke) return false;
    const moved = phase !== "cancel" && stroke.reach(cell);
    if (phase === "end" || phase === "cancel") this.#stroke = undefined;
    const shown = VEHICLES.includes(this.#tool) ? TOOLS.train.cells(stroke) : stroke.cells;
    this.map.stroke = this.#stroke && { cells: shown, color: this.#tool === "removeTrack" ? ERASER : HIGHLIGHT };
    this.map.paintOverlay();
    const isClick = stroke.cells.length === 1 && ["track", ...VEHICLES].includes(this.#tool);
    const edit = { kind: this.#tool, cells: TOOLS[this.#tool].cells(stroke).map(({ row, col }) => [row, col]) };
    if (phase === "cancel") this.#choose(this.#chosen);
    else if (phase === "end" && isClick) this.#chooseAt(cell);
    else if (phase === "end") this.#ask({ do: "edit", edit });
    else if (moved && ["track", "removeTrack"].includes(this.#tool)) this.#try(edit, stroke);
    return true;
  }

  /** Shows what an edit would do, for as long as its stroke is being made. @param {object} edit @param {Stroke} stroke */
  #try(edit, stroke) {
    const answered = (/** @type {Drawing} */ drawing) => {
      if (this.#stroke !== stroke) return;
      this.map.show(drawing);
      this.panel.show(drawing, this.map.chosen);
    };
    this.link.ask(() => ({ do: "try", edit }), answered, { key: "try", quiet: true });
  }

  /** @param {string} policy @param {string} styles */
  #play(policy, styles) {
    const answered = async (/** @type {{scene: string, outcome: string}} */ { scene, outcome }) => {
      const player = buildPlayer(await unpack(scene), styles);
      const back = button("Back to drawing", "Back to drawing", () => this.#take(this.#tool));
      this.#run.replaceChildren(element("div", { class: "bar" }, element("span", {}, `Under ${policy}. ${outcome}`), back), player);
      this.#code.close();
      this.#run.hidden = false;
      player.style.setProperty("--flatland-height", `${this.#run.clientHeight - 32}px`);
      player.flatland.session.play(true);
    };
    this.link.ask(() => ({ do: "run", policy }), answered, { key: "run" });
  }

  /** @param {KeyboardEvent} event */
  #handleKey(event) {
    const { map } = this;
    const { key, target } = event;
    if (takesKeys(target) || event.defaultPrevented || !this.#run.hidden) return;
    const cursor = map.cursor ?? { row: 0, col: 0 };
    const tool = Object.keys(TOOLS)[Number(key) - 1];
    if (event.ctrlKey || event.metaKey) {
      if (!["z", "y"].includes(key.toLowerCase())) return;
      this.#ask({ do: key === "z" && !event.shiftKey ? "undo" : "redo" });
    } else if (MOVES[key] && !event.shiftKey) {
      map.moveCursor({ row: cursor.row + MOVES[key][0], col: cursor.col + MOVES[key][1] });
      this.#drag("move", map.cursor ?? cursor);
    } else if (key === "Enter" && !(target instanceof HTMLButtonElement)) this.#drag(this.#stroke ? "end" : "start", cursor);
    else if (key === "Escape") this.#drag("cancel", cursor);
    else if (key === "Delete" && map.chosen) this.#ask({ do: "edit", edit: { kind: "removeTrain", name: map.chosen.name } });
    else if (tool && !this.#stroke) this.#take(tool);
    else return map.view.handleKey(event);
    event.preventDefault();
  }
}

export default widget((/** @type {EditorState & {drawing: Drawing}} */ state, link, styles) => new Editor(state, link, styles).element);
