import { Brush, UNIT } from "./brush.js";
/** @import { Mark, TrainSymbol } from "./scene.js" */

/** In how many directions a stamp can point. */
const DIRECTIONS = 24;

/** A symbol's marks, with another colour for its body if there is one. @type {(symbol: TrainSymbol, color?: string) => Mark[]} */
export const coloured = ({ marks }, color) => (color ? [{ ...marks[0], color }, ...marks.slice(1)] : marks);

/** Small trains as ready-made pixels. Without a GPU, copying these is much quicker than painting hundreds of outlines. */
export class Stamps {
  /** @type {Map<string, ImageBitmap>} */
  #made = new Map();
  #madeFor = "";
  #length = 0;

  /** @param {Brush} brush The one whose canvas is stamped. */
  constructor(brush) {
    this.brush = brush;
    this.workshop = new Brush(brush.theme, brush.paths);
  }

  /** Sets the length of trains in pixels, before each frame. @param {number} length */
  prepare(length) {
    const wanted = `${length} ${this.brush.theme.dark} ${devicePixelRatio}`;
    if (wanted !== this.#madeFor) this.#made.clear();
    this.#madeFor = wanted;
    this.#length = length;
  }

  /** @param {TrainSymbol} symbol @param {string | undefined} color @param {number} x @param {number} y @param {number} angle */
  stamp(symbol, color, x, y, angle) {
    const direction = (Math.round((angle * DIRECTIONS) / (2 * Math.PI)) + DIRECTIONS) % DIRECTIONS;
    const key = `${symbol.name}${color}${direction}`;
    const stamp = this.#made.get(key) ?? this.#make(coloured(symbol, color), (direction * 2 * Math.PI) / DIRECTIONS);
    this.#made.set(key, stamp);
    const density = devicePixelRatio;
    const [left, top] = [Math.round(x * density - stamp.width / 2), Math.round(y * density - stamp.height / 2)];
    this.brush.context.drawImage(stamp, left / density, top / density, stamp.width / density, stamp.height / density);
  }

  /** @param {Mark[]} marks @param {number} angle */
  #make(marks, angle) {
    const { workshop } = this;
    const side = 2 * Math.ceil(this.#length * 0.6);
    workshop.clear(side, side);
    workshop.marks(marks, side / 2, side / 2, this.#length / UNIT, angle);
    const copy = new OffscreenCanvas(workshop.canvas.width, workshop.canvas.height);
    copy.getContext("2d")?.drawImage(workshop.canvas, 0, 0);
    return copy.transferToImageBitmap();
  }
}
