import { Brush } from "./brush.js";
import { button, element } from "./dom.js";
import { clamp } from "./numbers.js";
import { GRID, MUTED } from "./theme.js";
import { View } from "./view.js";
/** @import { Axis } from "./axis.js" */
/** @import { Run } from "./run.js" */
/** @import { Happening } from "./scene.js" */
/** @import { Session } from "./session.js" */

/**
 * What a diagram shows against time.
 * @typedef {object} Content
 * @property {Axis} rows Its upright axis, from the top down.
 * @property {() => void} paintPlot
 * @property {() => void} paintLabels Those on the left.
 * @property {(x: number, y: number) => {train?: Run, event?: Happening}} find What lies at a pixel.
 */

const MARGINS = { left: 76, right: 8, bottom: 16 };

/** A view with steps from left to right and the clock as a line. The line is an element, so playing paints nothing here. */
export class Diagram {
  box = { x: MARGINS.left, y: 0, width: 1, height: 1 };
  #cursor = element("div", { class: "cursor" });

  /** @param {Session} session @param {Axis} steps @param {string} kind @param {string} label @param {Content} content */
  constructor(session, steps, kind, label, content) {
    this.session = session;
    this.steps = steps;
    this.content = content;
    this.brush = new Brush(session.theme, session.paths);
    this.view = new View(session, kind, label, this);
    this.view.title.after(
      button("\u2195+", "Stretch upright", () => this.view.zoom(1.6, true)),
      button("\u2195\u2212", "Shrink upright", () => this.view.zoom(1 / 1.6, true)),
    );
    this.view.surface.append(this.brush.canvas, this.#cursor);
    session.on(["look", "choice", "event", "window", "history"], () => this.view.repaint());
    session.on(["time"], () => this.#moveCursor());
  }

  /** The pixel of a step. @param {number} step */
  x(step) {
    return this.box.x + this.steps.share(step) * this.box.width;
  }

  /** The pixel of a value on the upright axis. @param {number} value */
  y(value) {
    return this.content.rows.share(value) * this.box.height;
  }

  /** The step at a pixel, with its fraction. @param {number} x */
  timeAt(x) {
    return this.steps.value((x - this.box.x) / this.box.width);
  }

  paint() {
    const { brush, box, steps, view } = this;
    box.width = Math.max(1, view.width - MARGINS.left - MARGINS.right);
    box.height = Math.max(1, view.height - MARGINS.bottom);
    brush.clear(view.width, view.height);
    const { units } = this.session;
    brush.text(units.clock ? "time" : "step", box.x - 22, box.height + 8, MUTED, { align: "right" });
    for (const { place, text } of units.timeTicks(steps.from, steps.to, (50 * steps.span) / box.width)) {
      brush.box(Math.round(this.x(place)), 0, 1, box.height, GRID);
      brush.text(text, this.x(place), box.height + 8, MUTED);
    }
    brush.within(box, () => this.content.paintPlot());
    brush.within({ ...box, x: 0, width: box.x }, () => this.content.paintLabels());
    this.#moveCursor();
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.steps.pan(-right / this.box.width);
    this.content.rows.pan(-down / this.box.height);
    this.session.tell("window");
  }

  /** Zooms round a point, or without one round the clock. @param {number} factor @param {number} x @param {number} y @param {boolean} upright */
  zoom(factor, x, y, upright) {
    if (upright || x < this.box.x) this.content.rows.zoom(factor, Number.isNaN(y) ? 0.5 : y / this.box.height);
    else this.steps.zoom(factor, clamp(this.steps.share(Number.isNaN(x) ? this.session.time : this.timeAt(x)), 0, 1));
    this.session.tell("window");
  }

  fit = () => {
    for (const axis of [this.steps, this.content.rows]) axis.show(0, Infinity);
    this.session.tell("window");
  };

  /** @param {number} x @param {number} y */
  point(x, y) {
    const { train, event } = this.#find(x, y);
    this.session.point(train, x < this.box.x ? undefined : Math.round(this.timeAt(x)));
    return Boolean(train ?? event);
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    const { session } = this;
    const step = x < this.box.x ? session.step : Math.round(this.timeAt(x));
    const { train, event = train && x >= this.box.x ? session.trouble(train, step) : undefined } = this.#find(x, y);
    if (event) return session.goTo(event);
    session.jump(step);
    if (train) session.choose(train, this);
  }

  /** @param {number} x @param {number} y */
  #find(x, y) {
    return y <= this.box.height ? this.content.find(x, y) : {};
  }

  #moveCursor() {
    const x = this.x(this.session.time);
    this.#cursor.style.transform = `translateX(${x < this.box.x || x > this.box.x + this.box.width ? -9 : Math.round(x)}px)`;
  }
}
