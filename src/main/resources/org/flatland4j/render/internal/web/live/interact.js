import { element, shadowFrame, write } from "../dom.js";
import { Theme } from "../theme.js";
import { widget } from "./widget.js";

/** @import { Link } from "./link.js" */
/** @typedef {{kind: "slider" | "choice" | "checkbox" | "button", name: string, last: number, options: string[]}} ControlData */
/** @typedef {{revision: number, controls?: ControlData[], positions: number[], labels: string[], html?: string}} InteractState */
/** @typedef {{row: HTMLElement, show: (position: number, label: string) => void}} Control */

/** Past so many milliseconds for a result, a slider that is dragged waits until it rests for as long. */
const SLOW = 300;

/** @type {Record<ControlData["kind"], (data: ControlData, move: (to: (position: number) => number, dragging?: boolean) => void) => Control>} */
const CONTROLS = {
  slider: ({ name, last }, move) => {
    const slider = element("input", { type: "range", min: "0", max: String(last), "aria-label": name });
    const value = element("output");
    slider.oninput = () => move(() => slider.valueAsNumber, true);
    slider.onchange = () => move(() => slider.valueAsNumber);
    const show = (/** @type {number} */ position, /** @type {string} */ label) => {
      slider.valueAsNumber = position;
      slider.setAttribute("aria-valuetext", label);
      write(value, label);
    };
    return { row: element("label", {}, element("span", {}, name), slider, value), show };
  },
  choice: ({ name, options }, move) => {
    const menu = element("select", { "aria-label": name }, ...options.map((option) => new Option(option)));
    menu.onchange = () => move(() => menu.selectedIndex);
    return { row: element("label", {}, element("span", {}, name), menu), show: (position) => (menu.selectedIndex = position) };
  },
  checkbox: ({ name }, move) => {
    const box = element("input", { type: "checkbox" });
    box.onchange = () => move(() => Number(box.checked));
    return { row: element("label", {}, element("span", {}, name), box), show: (position) => (box.checked = position === 1) };
  },
  button: ({ name }, move) => {
    const face = element("button", {}, name);
    face.onclick = () => move((clicks) => clicks + 1);
    return { row: element("div", {}, element("span"), face), show: () => {} };
  },
};

/** Some controls, and below them the result. That is outside the shadow tree, where the notebook's styles and its scripts work. */
class Interaction {
  result = element("div", { class: "flatland-result jp-RenderedHTMLCommon", style: "overflow-x:auto;padding:0" });
  /** @type {number[]} */
  #positions = [];
  #asked = "";
  /** The positions that the kernel was last told, or has told us. */
  #sent = "";
  #revision = -1;
  #took = 0;
  #timer = 0;

  /** @param {InteractState} state @param {Link} link @param {string} styles */
  constructor(state, link, styles) {
    const { host, frame } = shadowFrame("flatland-controls", "Controls", styles);
    this.link = link;
    this.controls = (state.controls ?? []).map((data, nth) => CONTROLS[data.kind](data, (to, dragging) => this.#move(nth, to, dragging)));
    this.theme = new Theme(() => frame.classList.toggle("dark", this.theme.dark));
    this.theme.changed();
    const rows = element("fieldset", { class: "controls" }, ...this.controls.map((control) => control.row));
    frame.append(element("div", { class: "beside" }, rows, link.status.element));
    frame.tabIndex = -1;
    this.element = element("div", { class: "flatland-interact" }, host, this.result);
    link.status.onstale = () => (rows.disabled = true);
    link.onchange = () => link.ask(() => ({ do: "look", revision: this.#revision }), this.#follow, { key: "look", quiet: true });
    this.#follow(state);
  }

  /** Takes over a state that was set elsewhere, unless the user has moved a control since. @type {(state: InteractState) => void} */
  #follow = (state) => {
    if (state.html === undefined || this.#sent !== String(this.#positions)) return;
    this.#positions = state.positions;
    this.#asked = this.#sent = String(state.positions);
    this.#show(state);
  };

  /** @param {number} nth @param {(position: number) => number} to @param {boolean} [dragging] */
  #move(nth, to, dragging) {
    this.#positions = this.#positions.map((position, at) => (at === nth ? to(position) : position));
    clearTimeout(this.#timer);
    if (dragging && this.#took > SLOW) this.#timer = setTimeout(() => this.#compute(), SLOW);
    else this.#compute();
  }

  #compute() {
    if (this.#asked === String(this.#positions)) return;
    this.#asked = String(this.#positions);
    let began = 0;
    const request = () => {
      began = performance.now();
      this.#sent = String(this.#positions);
      return { do: "set", positions: this.#positions };
    };
    const answered = (/** @type {InteractState} */ state) => {
      this.#took = performance.now() - began;
      this.#show(state);
    };
    const failed = () => {
      this.#asked = "";
      this.result.style.opacity = "0.4";
    };
    this.link.ask(request, answered, { key: "set", failed });
  }

  /** @param {InteractState} state */
  async #show({ revision, labels, html = "" }) {
    this.#revision = revision;
    this.controls.forEach((control, nth) => control.show(this.#positions[nth], labels[nth]));
    const content = document.createRange().createContextualFragment(html);
    /* The old result stays until the new one can be painted, so that nothing flickers or jumps. */
    await Promise.allSettled([...content.querySelectorAll("img")].map((image) => image.decode()));
    if (revision < Number(this.result.dataset.revision)) return;
    this.result.replaceChildren(content);
    this.result.style.opacity = "";
    this.result.dataset.revision = String(revision);
  }
}

export default widget((/** @type {InteractState} */ state, link, styles) => new Interaction(state, link, styles).element);
