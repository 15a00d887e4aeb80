/** The side in pixels of the squares that are claimed. */
const GRAIN = 5;

/** About how wide a text is in pixels. @type {(text: string, size: number) => number} */
export const textWidth = (text, size) => text.length * size * 0.58;

/** @type {(text: string, length: number) => string} */
export const shorten = (text, length) => (text.length > length ? `${[...text].slice(0, length - 1).join("")}\u2026` : text);

/** Keeps the names in a view from overlapping each other and the trains. */
export class Room {
  /** @type {Set<number>} */
  #taken = new Set();

  /**
   * Takes a rectangle round a point, which may be turned, if all of it is free or if forced.
   * @param {number} x @param {number} y @param {number} width @param {number} height
   */
  claim(x, y, width, height, { angle = 0, forced = false } = {}) {
    const squares = [];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [across, down] = [width, height].map((size) => Math.ceil(size / (GRAIN - 1)));
    for (let col = 0; col <= across; col++) {
      for (let row = 0; row <= down; row++) {
        const [along, aside] = [(col / across - 0.5) * width, (row / down - 0.5) * height];
        squares.push(Math.floor((y + along * sin + aside * cos) / GRAIN) * 10_000 + Math.floor((x + along * cos - aside * sin) / GRAIN));
      }
    }
    if (!forced && squares.some((square) => this.#taken.has(square))) return false;
    for (const square of squares) this.#taken.add(square);
    return true;
  }
}
