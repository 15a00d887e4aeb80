import { Motion } from "./motion.js";
import { clamp, lastUpTo } from "./numbers.js";
/** @import { RunData, Scene, TrainSymbol } from "./scene.js" */

/** @typedef {{since: number, until: number, symbol: TrainSymbol, phrase: string, awaited: number}} Status It holds from one step to another. */

/** One train over time. */
export class Run {
  /** The train of the same name in the other episode. @type {Run | undefined} */
  ghost;
  /** @type {Status[]} */
  statuses = [];
  /** The steps at which its statuses begin. @type {number[]} */
  changes = [];
  departure = Infinity;
  arrival = Infinity;
  /** The last step at which it is on the map. */
  end = 0;
  /** @type {number[]} */
  delayStarts = [];
  /** The steps lost before each delay. */
  lostBefore = [0];

  /** @param {RunData} data @param {number} index Its position in the scene. @param {Scene} scene */
  constructor(data, index, scene) {
    this.name = data.name;
    this.index = index;
    this.data = data;
    this.motion = new Motion(data.motion);
    this.#derive(scene);
  }

  /** Takes in all that is known of it, which at a desk grows. @param {RunData} data @param {Scene} scene */
  load(data, scene) {
    this.data = data;
    this.motion = new Motion(data.motion);
    this.#derive(scene);
  }

  /** @param {Scene} scene */
  #derive(scene) {
    const { data } = this;
    this.statuses = [];
    for (let at = 0, since = this.motion.first; at < data.statuses.length; at += 4) {
      const [wait, symbol, phrase, awaited] = data.statuses.slice(at, at + 4);
      since += wait;
      const until = at + 4 < data.statuses.length ? since + data.statuses[at + 4] - 1 : this.motion.last;
      this.statuses.push({ since, until, symbol: scene.stage.symbols[symbol], phrase: scene.phrases[phrase], awaited });
    }
    this.changes = this.statuses.map((status) => status.since);
    this.departure = this.statuses.find((status) => !status.symbol.hollow)?.since ?? Infinity;
    this.arrival = this.statuses.find((status) => status.symbol.name === "DONE")?.since ?? Infinity;
    this.end = data.stays ? this.motion.last : Math.min(this.arrival - (this.arrival === this.motion.first ? 1 : 0), this.motion.last);
    this.delayStarts = data.delays.filter((_, at) => at % 3 === 0);
    this.lostBefore = [0];
    this.delayStarts.forEach((_, nth) => this.lostBefore.push(this.lostBefore[nth] + data.delays[3 * nth + 2]));
  }

  /** A state describes the step that led to it, so it shows as that step begins; an arrival shows as it ends. @param {number} time */
  status(time) {
    return this.statuses[lastUpTo(this.changes, Math.ceil(time) === this.arrival ? Math.floor(time) : Math.ceil(time))];
  }

  /** Whether it is on the map or waits at its start, as far as its episode tells. @param {number} time */
  isShown(time) {
    return time >= this.motion.first && time <= this.end;
  }

  /** @param {number} time */
  pose(time) {
    return this.motion.pose(this.motion.travelled(time));
  }

  /** The steps that it has lost so far. @param {number} time */
  lost(time) {
    if (this.delayStarts.length === 0) return 0;
    const nth = lastUpTo(this.delayStarts, time);
    const [first, last, steps] = this.data.delays.slice(3 * nth, 3 * nth + 3);
    return Math.round(this.lostBefore[nth] + steps * clamp((Math.floor(time) - first + 1) / (last - first + 1), 0, 1));
  }

  /** The cells that it covered in the step that leads to a time. @param {number} time */
  speed(time) {
    return this.motion.travelled(Math.ceil(time)) - this.motion.travelled(Math.ceil(time) - 1);
  }
}
