import { clamp } from "./numbers.js";
/** @import { Stage } from "./scene.js" */

/** The room in pixels for the row numbers on the left, and for the column numbers above. */
export const RULER = { width: 26, height: 16 };
/** The room in pixels below the map, for names. */
export const FOOT = 14;
/** The largest size of a cell in pixels when all of the map is shown. */
export const FITTED_CELL = 56;
const LARGEST_CELL = 120;

/** Which part of the map lies where in a view. */
export class Camera {
  zoom = 1;
  /** The size of a cell in pixels. */
  cell = 1;
  /** Where the cells are in the view. */
  box = { x: RULER.width, y: RULER.height, width: 1, height: 1 };
  #middle = { x: 0, y: 0 };

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** Keeps the map in sight in a view of this size. @param {number} width @param {number} height */
  frame(width, height) {
    const { left, top, rows, cols } = this.stage;
    const room = { width: Math.max(1, width - RULER.width - 6), height: Math.max(1, height - RULER.height - FOOT) };
    const fitted = Math.min(FITTED_CELL, room.width / cols, room.height / rows);
    this.zoom = clamp(this.zoom, 1, LARGEST_CELL / fitted);
    this.cell = fitted * this.zoom;
    this.box.width = Math.min(room.width, cols * this.cell);
    this.box.height = Math.min(room.height, rows * this.cell);
    const [across, down] = [this.box.width / this.cell / 2, this.box.height / this.cell / 2];
    this.#middle = { x: clamp(this.#middle.x, left + across, left + cols - across), y: clamp(this.#middle.y, top + down, top + rows - down) };
  }

  /** The pixel of a position on the map. @param {number} x */
  x(x) {
    return this.box.x + this.box.width / 2 + (x - this.#middle.x) * this.cell;
  }

  /** @param {number} y */
  y(y) {
    return this.box.y + this.box.height / 2 + (y - this.#middle.y) * this.cell;
  }

  /** The position on the map of a pixel. @param {number} x @param {number} y */
  at(x, y) {
    return { x: (x - this.x(0)) / this.cell, y: (y - this.y(0)) / this.cell };
  }

  /** Whether a position is in sight, or with a negative margin in pixels nearly so. @param {{x: number, y: number}} position */
  shows({ x, y }, margin = 0) {
    const [across, down] = [Math.abs(x - this.#middle.x) * this.cell, Math.abs(y - this.#middle.y) * this.cell];
    return across <= this.box.width / 2 - margin && down <= this.box.height / 2 - margin;
  }

  /** @param {{x: number, y: number}} position */
  centre({ x, y }) {
    this.#middle = { x, y };
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.centre({ x: this.#middle.x - right / this.cell, y: this.#middle.y - down / this.cell });
  }

  /** The length of a train in pixels. On a large map it is longer than a cell, so that it can be seen. */
  get trainLength() {
    return Math.max(this.cell * 0.86, Math.min(11, Math.max(7, this.cell * 4)));
  }
}
