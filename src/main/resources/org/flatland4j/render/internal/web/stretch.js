/** @import { Motion } from "./motion.js" */
/** @import { StretchData } from "./scene.js" */

/** Cells whose places are further apart than this are not next to each other on the stretch. */
export const NEIGHBOURS = 3;

/** @type {(row: number, col: number) => number} */
const cellKey = (row, col) => row * 1e5 + col;

/** A route as an axis, on which the track beside it has places too. It places trains as Stretch.java does for the still diagram. */
export class Stretch {
  /** @type {Map<number, number[]>} */
  #places = new Map();

  /** @param {StretchData} data @param {Motion} route */
  constructor(data, route) {
    this.data = data;
    this.route = route;
    this.length = route.rows.length - 1;
    route.rows.forEach((row, place) => this.#add(row, route.cols[place], place));
    for (let at = 0, tenths = 0; at < data.beside.length; at += 3) {
      tenths += data.beside[at];
      const nth = Math.floor(tenths / 10);
      this.#add(route.rows[nth] + data.beside[at + 1], route.cols[nth] + data.beside[at + 2], tenths / 10);
    }
  }

  /** @param {number} row @param {number} col @param {number} place */
  #add(row, col, place) {
    this.#places.set(cellKey(row, col), [...this.placesOf(row, col), place]);
  }

  /** @param {number} row @param {number} col */
  placesOf(row, col) {
    return this.#places.get(cellKey(row, col)) ?? [];
  }

  /**
   * A train's place at each step from one to another, with NaN where it is elsewhere. It is empty if the train never comes by.
   * @param {Motion} motion @param {number} first @param {number} last
   */
  follow(motion, first, last) {
    /** @type {number[]} */
    const places = [];
    motion.rows.forEach((_, nth) => places.push(this.#place(motion, nth, places[nth - 1] ?? NaN)));
    const slope = (/** @type {number} */ from) => (Math.abs(places[from + 1] - places[from]) <= NEIGHBOURS ? places[from + 1] - places[from] : NaN);
    return Float32Array.from({ length: places.every(Number.isNaN) ? 0 : Math.max(0, last - first + 1) }, (_, at) => {
      const travelled = motion.travelled(first + at);
      const nth = Math.floor(travelled);
      const share = travelled - nth;
      const [behind, ahead] = [slope(nth - 1), slope(nth)];
      return places[nth] + ((Number.isNaN(ahead) || (share < 0.5 && !Number.isNaN(behind)) ? behind : ahead) || 0) * (share - 0.5);
    });
  }

  /**
   * Where the route passes a cell twice, the place nearest to the train's last one is meant, and rather one with the train's heading.
   * @param {Motion} motion @param {number} nth @param {number} last
   */
  #place(motion, nth, last) {
    const { route } = this;
    let best = NaN;
    let least = Infinity;
    for (const place of this.placesOf(motion.rows[nth], motion.cols[nth])) {
      const same = route.rows[place] === motion.rows[nth] && route.cols[place] === motion.cols[nth] && route.headings[place] === motion.headings[nth];
      const doubt = (Number.isNaN(last) ? place / route.rows.length : Math.abs(place - last)) + (same ? 0 : 2);
      if (doubt < least) [best, least] = [place, doubt];
    }
    return best;
  }
}
