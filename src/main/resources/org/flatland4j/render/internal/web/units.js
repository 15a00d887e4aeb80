import { multiples, roundStep } from "./numbers.js";
/** @import { Clock } from "./scene.js" */

const ROUND_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];

/** @type {(second: number, withSeconds: boolean) => string} */
const timeOfDay = (second, withSeconds) =>
  [second / 3600, (second / 60) % 60, ...(withSeconds ? [second % 60] : [])].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");

/** Words for steps and cells: clock times, minutes and kilometres if the scenario has a clock. */
export class Units {
  /** @param {Clock | undefined} clock */
  constructor(clock) {
    this.clock = clock;
  }

  /** "12" or "07:05". @param {number} step */
  bare(step) {
    const { clock } = this;
    return clock ? timeOfDay(clock.startSecond + step * clock.stepSeconds, clock.stepSeconds % 60 > 0 || clock.startSecond % 60 > 0) : String(step);
  }

  /** "step 12" or "07:05". @param {number} step */
  moment(step) {
    return `${this.clock ? "" : "step "}${this.bare(step)}`;
  }

  /** "Step 12" or "07:05". @param {number} step */
  heading(step) {
    return `${this.clock ? "" : "Step "}${this.bare(step)}`;
  }

  /** "steps 3 to 12" or "07:00 to 07:05". @param {number} first @param {number} last */
  range(first, last) {
    return `${this.clock ? "" : "steps "}${this.bare(first)} to ${this.bare(last)}`;
  }

  /** Steps as a number of steps or of minutes. @param {number} steps */
  amount(steps) {
    return this.clock ? Math.round((steps * this.clock.stepSeconds) / 6) / 10 : steps;
  }

  /** The steps in a number of steps or of minutes. @param {number} amount */
  steps(amount) {
    return this.clock ? Math.ceil((amount * 60) / this.clock.stepSeconds) : amount;
  }

  /** "5 steps" or "2.5 min". @param {number} steps */
  span(steps) {
    return `${this.amount(steps)} ${this.clock ? "min" : steps === 1 ? "step" : "steps"}`;
  }

  /** Round times for an axis of steps. @param {number} from @param {number} to @param {number} leastGap In steps. */
  timeTicks(from, to, leastGap) {
    if (!this.clock) return multiples(from, to, roundStep(leastGap)).map((place) => ({ place, text: String(place) }));
    const { startSecond, stepSeconds } = this.clock;
    const least = (leastGap * stepSeconds) / 60;
    const gap = 60 * (ROUND_MINUTES.find((minutes) => minutes >= least) ?? 1440 * roundStep(least / 1440));
    const seconds = multiples(Math.max(0, startSecond + from * stepSeconds), startSecond + to * stepSeconds, gap);
    return seconds.map((second) => ({ place: (second - startSecond) / stepSeconds, text: timeOfDay(second, false) }));
  }

  /** Round distances for an axis of cells. @param {number} from @param {number} to @param {number} leastGap In cells. */
  distanceTicks(from, to, leastGap) {
    const length = this.clock?.cellKilometres ?? 1;
    return multiples(from * length, to * length, roundStep(leastGap * length)).map((value) => ({ place: value / length, text: `${value}${this.clock ? " km" : ""}` }));
  }
}
