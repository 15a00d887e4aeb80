import { button, element } from "./dom.js";
/** @import { Session } from "./session.js" */

/** How far in pixels the pointer may move in what still counts as a click. */
const CLICK = 4;

/** @type {Record<string, number[]>} */
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * What a picture does when it is handled. Points are in pixels of its surface.
 * @typedef {object} Handling
 * @property {() => void} paint
 * @property {(right: number, down: number) => void} pan Moves the picture by so many pixels.
 * @property {(factor: number, x: number, y: number, upright: boolean) => void} zoom A diagram zooms its rows if upright, and else its time.
 * @property {() => void} fit
 * @property {(x: number, y: number) => boolean} point Tells whether there is something to click.
 * @property {(x: number, y: number) => void} click
 * @property {(phase: "start" | "move" | "end" | "cancel", x: number, y: number) => boolean} [drag] If it says so at the start, it gets the drag, which then neither pans nor clicks.
 */

/** A titled panel whose picture can be zoomed and panned with the mouse, its buttons and the keyboard. */
export class View {
  width = 0;
  height = 0;
  title = element("b");
  header = element("header", {}, this.title);
  surface = element("div", { class: "surface" });
  #requested = false;

  /** @param {Pick<Session, "point">} session @param {string} kind @param {string} label @param {Handling} handling */
  constructor(session, kind, label, handling) {
    this.handling = handling;
    this.element = element("section", { class: `view ${kind}`, tabindex: "0", "aria-label": label }, this.header, this.surface);
    this.header.append(
      button("+", "Zoom in", () => this.zoom(1.6)),
      button("\u2212", "Zoom out", () => this.zoom(1 / 1.6)),
      button("Fit", "Show all", handling.fit),
    );
    new ResizeObserver(() => {
      this.width = this.surface.clientWidth;
      this.height = this.surface.clientHeight;
      if (this.width > 0) handling.paint();
    }).observe(this.surface);
    this.element.onkeydown = (event) => this.handleKey(event);
    this.surface.onpointerleave = () => session.point(undefined);
    this.#followPointer();
  }

  /** Paints once before the next frame, however often it is asked. */
  repaint() {
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(() => {
      this.#requested = false;
      if (this.width > 0) this.handling.paint();
    });
  }

  /** @param {number} factor */
  zoom(factor, upright = false) {
    this.handling.zoom(factor, NaN, NaN, upright);
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = event.shiftKey && PANS[event.key];
    if (direction) this.handling.pan((direction[0] * this.width) / 5, (direction[1] * this.height) / 5);
    else if (["+", "=", "PageUp"].includes(event.key)) this.zoom(1.6, event.key === "PageUp");
    else if (["-", "PageDown"].includes(event.key)) this.zoom(1 / 1.6, event.key === "PageDown");
    else if (event.key === "0") this.handling.fit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #followPointer() {
    const { surface, handling } = this;
    /** @type {PointerEvent | undefined} */
    let last;
    let dragged = 0;
    let taken = false;
    surface.onpointerdown = (event) => {
      if (event.button !== 0) return;
      last = event;
      dragged = 0;
      surface.setPointerCapture(event.pointerId);
      this.element.focus({ preventScroll: true });
      taken = !event.shiftKey && Boolean(handling.drag?.("start", event.offsetX, event.offsetY));
    };
    surface.onpointermove = (event) => {
      if (!last) return void surface.classList.toggle("pointing", handling.point(event.offsetX, event.offsetY));
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      dragged += Math.hypot(right, down);
      if (taken) handling.drag?.("move", event.offsetX, event.offsetY);
      else if (dragged > CLICK) handling.pan(right, down);
      last = event;
    };
    surface.onpointerup = (event) => {
      if (last && taken) handling.drag?.("end", event.offsetX, event.offsetY);
      else if (last && dragged <= CLICK) handling.click(event.offsetX, event.offsetY);
      last = undefined;
    };
    surface.onpointercancel = () => {
      if (last && taken) handling.drag?.("cancel", NaN, NaN);
      last = undefined;
    };
    surface.ondblclick = (event) => taken || handling.zoom(2, event.offsetX, event.offsetY, event.shiftKey);
    /** The plain wheel still scrolls a page. @type {(event: WheelEvent) => void} */
    const wheel = (event) => {
      if (!event.ctrlKey && !event.metaKey && !document.fullscreenElement) return;
      event.preventDefault();
      handling.zoom(Math.exp(-(event.deltaY || event.deltaX) / 300), event.offsetX, event.offsetY, event.shiftKey);
    };
    surface.addEventListener("wheel", wheel, { passive: false });
  }
}
