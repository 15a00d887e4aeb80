/** @import { Cell } from "../scene.js" */

/** @type {(one: Cell | undefined, other: Cell | undefined) => boolean} */
export const sameCell = (one, other) => one?.row === other?.row && one?.col === other?.col;

/** The cells that a drag has passed, each next to the one before. Going back along it takes cells off again. */
export class Stroke {
  /** @param {Cell} first */
  constructor(first) {
    this.cells = [first];
  }

  get last() {
    return this.cells[this.cells.length - 1];
  }

  /** Goes on to a cell, first along the way in which it is further, and tells whether that changed anything. @param {Cell} goal */
  reach(goal) {
    const moved = !sameCell(this.last, goal);
    const downFirst = Math.abs(goal.row - this.last.row) > Math.abs(goal.col - this.last.col);
    while (!sameCell(this.last, goal)) {
      const { row, col } = this.last;
      const down = row !== goal.row && (downFirst || col === goal.col);
      const next = down ? { row: row + Math.sign(goal.row - row), col } : { row, col: col + Math.sign(goal.col - col) };
      if (sameCell(next, this.cells.at(-2))) this.cells.pop();
      else this.cells.push(next);
    }
    return moved;
  }

  /** Its ends and corners, which are the waypoints that track(...) takes. */
  get corners() {
    const { cells } = this;
    return cells.filter((_, nth) => nth === 0 || nth === cells.length - 1 || (cells[nth - 1].row !== cells[nth + 1].row && cells[nth - 1].col !== cells[nth + 1].col));
  }
}
