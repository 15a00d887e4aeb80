import { clamp, lastUpTo } from "./numbers.js";
/** @import { MotionData } from "./scene.js" */

/** @typedef {{x: number, y: number, angle: number, level: boolean}} Pose A level train runs east or west. */

const ROW_STEP = [-1, 0, 1, 0];
const COL_STEP = [0, 1, 0, -1];

/** A route, and how far along it a train is at any time. Each cell counts as 1. */
export class Motion {
  /** @param {MotionData} data */
  constructor(data) {
    this.headings = Uint8Array.from(data.headings, Number);
    this.rows = [data.row];
    this.cols = [data.col];
    for (let nth = 1; nth < this.headings.length - 1; nth++) {
      this.rows.push(this.rows[nth - 1] + ROW_STEP[this.headings[nth]]);
      this.cols.push(this.cols[nth - 1] + COL_STEP[this.headings[nth]]);
    }
    this.steps = [data.first];
    this.hundredths = [data.start];
    for (let nth = 0; 2 * nth < data.moves.length; nth++) {
      this.steps.push(this.steps[nth] + data.moves[2 * nth]);
      this.hundredths.push(this.hundredths[nth] + data.moves[2 * nth] * data.moves[2 * nth + 1]);
    }
    this.first = data.first;
    this.last = this.steps[this.steps.length - 1];
  }

  /** @param {number} time */
  travelled(time) {
    const at = lastUpTo(this.steps, time);
    if (at + 1 === this.steps.length) return this.hundredths[at] / 100;
    const share = clamp((time - this.steps[at]) / (this.steps[at + 1] - this.steps[at]), 0, 1);
    return (this.hundredths[at] + share * (this.hundredths[at + 1] - this.hundredths[at])) / 100;
  }

  /** The point on the drawn rails at a distance along the route. @param {number} travelled @returns {Pose} */
  pose(travelled) {
    const nth = Math.min(Math.floor(travelled), this.rows.length - 1);
    const share = travelled - nth;
    const entry = this.headings[nth];
    const exit = this.headings[nth + 1];
    const turn = (exit - entry + 4) % 4;
    const curves = turn % 2 === 1;
    const turned = (share * Math.PI) / 2;
    const ahead = curves ? (Math.sin(turned) - 1) / 2 : turn === 0 ? share - 0.5 : -Math.abs(share - 0.5);
    const aside = curves ? (1 - Math.cos(turned)) / 2 : 0;
    return {
      x: this.cols[nth] + 0.5 + ahead * COL_STEP[entry] + aside * COL_STEP[exit],
      y: this.rows[nth] + 0.5 + ahead * ROW_STEP[entry] + aside * ROW_STEP[exit],
      angle: ((entry - 1) * Math.PI) / 2 + (curves ? (2 - turn) * turned : turn === 2 && share > 0.5 ? Math.PI : 0),
      level: entry % 2 === 1,
    };
  }
}
