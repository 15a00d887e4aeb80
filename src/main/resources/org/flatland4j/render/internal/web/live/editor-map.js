import { Brush, UNIT } from "../brush.js";
import { Camera } from "../camera.js";
import { paintGround } from "../map-ground.js";
import { clamp } from "../numbers.js";
import { Room, shorten, textWidth } from "../room.js";
import { HIGHLIGHT, INK } from "../theme.js";
import { View } from "../view.js";

/** @import { Cell } from "../scene.js" */
/** @import { Theme } from "../theme.js" */
/** @import { Drawing, TrainData } from "./editor-data.js" */

const PROBLEM = "#d55e00ff";
const HEADINGS = ["EAST", "SOUTH", "WEST", "NORTH"];

/**
 * What the editor does with the pointer. A drag that it does not take pans the map.
 * @typedef {{drag: (phase: "start" | "move" | "end" | "cancel", cell: Cell) => boolean, click: (cell: Cell) => void}} Tooling
 */

/** The editor's map: a drawing with its trains at their starts, its problems, and the stroke that is being made. */
export class EditorMap {
  /** @type {{cells: Cell[], color: string} | undefined} */
  stroke;
  /** The cell under the pointer, or that the arrow keys have led to. @type {Cell | undefined} */
  cursor;
  /** @type {TrainData | undefined} */
  chosen;

  /** @param {Drawing} drawing @param {Theme} theme @param {Tooling} tooling */
  constructor(drawing, theme, tooling) {
    this.drawing = drawing;
    this.tooling = tooling;
    this.camera = new Camera(drawing.stage);
    this.ground = new Brush(theme, []);
    this.brush = new Brush(theme, []);
    this.view = new View({ point: () => this.moveCursor(undefined) }, "map", "Map", this);
    this.view.surface.append(this.ground.canvas, this.brush.canvas);
    this.show(drawing);
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.drawing = drawing;
    this.camera.stage = drawing.stage;
    this.ground.paths = this.brush.paths = drawing.stage.paths.map((path) => new Path2D(path));
    this.view.title.textContent = drawing.summary;
    this.view.repaint();
  }

  /** @param {Cell | undefined} cell */
  moveCursor(cell) {
    const { rows, cols } = this.drawing.stage;
    this.cursor = cell && { row: clamp(cell.row, 0, rows - 1), col: clamp(cell.col, 0, cols - 1) };
    this.paintOverlay();
  }

  paint() {
    this.camera.frame(this.view.width, this.view.height);
    this.ground.clear(this.view.width, this.view.height);
    paintGround(this.ground, this.camera);
    this.paintOverlay();
  }

  paintOverlay() {
    const { brush, camera, drawing, stroke, cursor, chosen } = this;
    const { stage } = drawing;
    if (this.view.width === 0) return;
    brush.clear(this.view.width, this.view.height);
    /** @type {(marks: import("../scene.js").Mark[], x: number, y: number) => void} */
    const put = (marks, x, y) => brush.marks(marks, camera.x(x), camera.y(y), camera.cell / UNIT);
    brush.within(camera.box, () => {
      for (const { row, col } of stage.bridges) put(stage.bridge, col + 0.5, row + 0.5);
      for (const { x, y, looks } of stage.sprites) put(stage.looks[looks[1]], x, y);
      if (chosen) brush.stroke(this.#line([chosen.start, chosen.target]), INK, 1.2, [5, 4]);
      if (stroke) brush.stroke(this.#line(stroke.cells), stroke.color, Math.max(4, camera.cell * 0.4));
      this.#paintTrains();
      for (const { cell } of drawing.problems) if (cell) this.#ring(cell, PROBLEM);
      if (chosen) [chosen.start, chosen.target].forEach((cell) => this.#ring(cell, INK));
      if (cursor) brush.faded(0.5, () => brush.box(camera.x(cursor.col), camera.y(cursor.row), camera.cell, camera.cell, HIGHLIGHT));
    });
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.camera.pan(right, down);
    this.view.repaint();
  }

  /** @param {number} factor @param {number} x @param {number} y */
  zoom(factor, x, y) {
    const { camera, view } = this;
    const held = camera.at(x, y);
    camera.zoom *= factor;
    camera.frame(view.width, view.height);
    this.pan(x - camera.x(held.x) || 0, y - camera.y(held.y) || 0);
  }

  fit = () => this.zoom(0, NaN, NaN);

  /** @param {number} x @param {number} y */
  point(x, y) {
    this.moveCursor(this.#isInside(x, y) ? this.#cellAt(x, y) : undefined);
    return false;
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    if (this.#isInside(x, y)) this.tooling.click(this.#cellAt(x, y));
  }

  /** @param {"start" | "move" | "end" | "cancel"} phase @param {number} x @param {number} y */
  drag(phase, x, y) {
    if (phase === "start" && !this.#isInside(x, y)) return false;
    if (phase !== "cancel") this.moveCursor(this.#cellAt(x, y));
    return this.tooling.drag(phase, this.cursor ?? { row: 0, col: 0 });
  }

  /** @param {number} x @param {number} y */
  #isInside(x, y) {
    return this.camera.shows(this.camera.at(x, y), 0.01);
  }

  /** @param {number} x @param {number} y */
  #cellAt(x, y) {
    const at = this.camera.at(x, y);
    return { row: Math.floor(at.y), col: Math.floor(at.x) };
  }

  /** @param {Cell[]} cells */
  #line(cells) {
    const line = new Path2D();
    for (const { row, col } of cells) line.lineTo(this.camera.x(col + 0.5), this.camera.y(row + 0.5));
    return line;
  }

  /** @param {Cell} cell @param {string} color */
  #ring({ row, col }, color) {
    const ring = new Path2D();
    ring.arc(this.camera.x(col + 0.5), this.camera.y(row + 0.5), Math.max(6, this.camera.cell * 0.55), 0, 2 * Math.PI);
    this.brush.stroke(ring, color, 2);
  }

  #paintTrains() {
    const { brush, camera, drawing } = this;
    const symbol = drawing.stage.symbols.find(({ name }) => name === "READY") ?? drawing.stage.symbols[0];
    const room = new Room();
    for (const { name, start, facing } of drawing.trains) {
      const [x, y] = [camera.x(start.col + 0.5), camera.y(start.row + 0.5)];
      brush.marks(symbol.marks, x, y, camera.trainLength / UNIT, (HEADINGS.indexOf(facing) * Math.PI) / 2);
      const text = shorten(name, 20);
      const width = textWidth(text, 11);
      const middle = clamp(x, camera.box.x + width / 2, camera.box.x + camera.box.width - width / 2);
      const line = [-1, 1].map((side) => y + side * (camera.cell * (name === this.chosen?.name ? 0.55 : 0.3) + 7)).find((at) => at > camera.box.y + 5 && room.claim(middle, at, width, 9));
      if (line !== undefined && camera.cell >= 12) brush.text(text, middle, line, INK, { size: 11, halo: true });
    }
  }
}
