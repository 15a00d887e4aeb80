import { PAPER } from "./theme.js";
/** @import { Mark } from "./scene.js" */
/** @import { Theme } from "./theme.js" */

/** The size of a cell, and the length of a train, in a mark. */
export const UNIT = 40;

/** A canvas with the few strokes that the views are made of, in the colours of the theme. */
export class Brush {
  canvas = document.createElement("canvas");
  context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  #density = 1;

  /** @param {Theme} theme @param {Path2D[]} paths Those that marks refer to. */
  constructor(theme, paths) {
    this.theme = theme;
    this.paths = paths;
  }

  /** Empties the canvas, and gives it a size in CSS pixels. @param {number} width @param {number} height */
  clear(width, height) {
    this.#density = devicePixelRatio;
    const [across, down] = [width, height].map((size) => Math.round(size * this.#density));
    if (this.canvas.width !== across || this.canvas.height !== down) {
      Object.assign(this.canvas, { width: across, height: down });
      Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    }
    this.place(0, 0);
    this.context.clearRect(0, 0, width, height);
  }

  /** Moves the origin to a point of the canvas. @param {number} x @param {number} y */
  place(x, y, scale = 1, angle = 0) {
    const cos = Math.cos(angle) * scale * this.#density;
    const sin = Math.sin(angle) * scale * this.#density;
    this.context.setTransform(cos, sin, -sin, cos, x * this.#density, y * this.#density);
  }

  /** @param {{x: number, y: number, width: number, height: number}} box @param {() => void} painting */
  within(box, painting) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(box.x, box.y, box.width, box.height);
    this.context.clip();
    painting();
    this.context.restore();
  }

  /** @param {number} opacity @param {() => void} painting */
  faded(opacity, painting) {
    this.context.globalAlpha = opacity;
    painting();
    this.context.globalAlpha = 1;
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height @param {string} color */
  box(x, y, width, height, color) {
    this.context.fillStyle = this.theme.shade(color);
    this.context.fillRect(x, y, width, height);
  }

  /** @param {Path2D} path @param {string} color @param {number} width @param {number[]} dash */
  stroke(path, color, width, dash = []) {
    Object.assign(this.context, { strokeStyle: this.theme.shade(color), lineWidth: width, lineJoin: "round" });
    this.context.setLineDash(dash);
    this.context.stroke(path);
  }

  /**
   * Writes one line, with y at its middle. A halo sets it off from what lies beneath.
   * @param {string} text @param {number} x @param {number} y @param {string} color
   * @param {{size?: number, bold?: boolean, align?: CanvasTextAlign, halo?: boolean}} style
   */
  text(text, x, y, color, { size = 10, bold = false, align = "center", halo = false } = {}) {
    Object.assign(this.context, { font: `${bold ? "bold " : ""}${size}px Helvetica, Arial, sans-serif`, textAlign: align, textBaseline: "middle" });
    if (halo) {
      Object.assign(this.context, { strokeStyle: this.theme.shade(PAPER), lineWidth: 3, lineJoin: "round" });
      this.context.setLineDash([]);
      this.context.strokeText(text, x, y);
    }
    this.context.fillStyle = this.theme.shade(color);
    this.context.fillText(text, x, y);
  }

  /**
   * Paints marks with their origin at a point. Lines stay thick enough to be seen, and text that is too small to read is left out.
   * @param {Mark[]} marks @param {number} x @param {number} y @param {number} scale
   */
  marks(marks, x, y, scale, angle = 0, thinnest = 0.6) {
    this.place(x, y, scale, angle);
    for (const { color, path = 0, width, dash, lettering } of marks) {
      if (lettering) {
        const align = lettering.anchor === "MIDDLE" ? "center" : lettering.anchor === "END" ? "right" : "left";
        if (lettering.size * scale >= 6.5) this.text(lettering.text, lettering.x, lettering.y, color, { ...lettering, align });
      } else if (width === undefined) {
        this.context.fillStyle = this.theme.shade(color);
        this.context.fill(this.paths[path]);
      } else {
        this.stroke(this.paths[path], color, Math.max(width, thinnest / scale), dash);
      }
    }
    this.place(0, 0);
  }
}
