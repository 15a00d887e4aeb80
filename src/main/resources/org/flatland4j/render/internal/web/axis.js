import { clamp } from "./numbers.js";

/** A range of values, of which a part is in sight. */
export class Axis {
  /** @param {number} least @param {number} most @param {number} narrowest The least that can be in sight. */
  constructor(least, most, narrowest) {
    this.least = least;
    this.most = most;
    this.narrowest = Math.min(narrowest, most - least);
    this.from = least;
    this.to = most;
  }

  get span() {
    return this.to - this.from;
  }

  /** From 0 at the start of what is in sight to 1 at its end. @param {number} value */
  share(value) {
    return (value - this.from) / this.span;
  }

  /** @param {number} share */
  value(share) {
    return this.from + share * this.span;
  }

  /** Shows a span, with a value at some share of it, as far as the range allows. @param {number} value @param {number} span */
  show(value, span, share = 0.5) {
    const shown = clamp(span, this.narrowest, this.most - this.least);
    this.from = clamp(value - share * shown, this.least, this.most - shown);
    this.to = this.from + shown;
  }

  /** Pans to a value unless it is in sight, and tells whether it did. @param {number} value */
  reveal(value, share = 0.5) {
    if (value >= this.from && value <= this.to) return false;
    this.show(value, this.span, share);
    return true;
  }

  /** Zooms, and keeps the value at some share where it is. @param {number} factor @param {number} share */
  zoom(factor, share) {
    this.show(this.value(share), this.span / factor, share);
  }

  /** @param {number} share */
  pan(share) {
    this.show(this.value(0.5 + share), this.span);
  }
}
