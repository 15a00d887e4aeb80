import { clockControls, finder } from "./controls.js";
import { details } from "./details.js";
import { button, element } from "./dom.js";
import { legend } from "./legend.js";
import { MapView } from "./map-view.js";
import { Session } from "./session.js";
/** @import { Scene } from "./scene.js" */

/** What a player and an explorer share: a shadow tree with the controls above the views, the keys, and the full screen. */
export class Shell {
  /** @param {Scene} scene @param {string} styles @param {string} kind The class of the host element. */
  constructor(scene, styles, kind) {
    this.host = element("div", { class: kind });
    this.frame = element("div", { class: "frame", tabindex: "0", role: "group", "aria-label": scene.description, "data-lm-suppress-shortcuts": "true" });
    this.host.attachShadow({ mode: "open" }).append(element("style", {}, styles), this.frame);
    this.session = new Session(scene, this.host);
    this.map = new MapView(this.session);
    this.finder = finder(this.session);
    this.frame.onkeydown = (event) => this.#handleKey(event);
    this.session.on(["look"], () => this.frame.classList.toggle("dark", this.session.theme.dark));
  }

  /**
   * Puts it all together, and gives the host element.
   * @param {HTMLElement} views @param {HTMLElement[]} controls Those beside the usual ones.
   * @param {Record<string, object>} parts The host holds these too, for a script that drives the views.
   */
  assemble(views, controls, parts = {}) {
    const { session, map } = this;
    const fullScreen = button("Full screen", "Full screen", () => this.#toggleFullScreen());
    const bar = element("div", { class: "bar" }, ...clockControls(session), this.finder.field, this.finder.names, ...controls, fullScreen);
    this.frame.append(bar, views, legend(session), details(session));
    session.tell("look");
    session.play(false);
    return Object.assign(this.host, { flatland: { session, map, ...parts } });
  }

  #toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.frame.requestFullscreen();
  }

  /** @param {KeyboardEvent} event */
  #handleKey(event) {
    const { session } = this;
    const { target, key } = event;
    const typing = target === this.finder.field;
    if (typing && key === "Escape") this.frame.focus();
    if (typing || target instanceof HTMLSelectElement) return;
    if ((target instanceof HTMLButtonElement && key === " ") || event.ctrlKey || event.metaKey || event.altKey) return;
    this.map.view.handleKey(event);
    /** @type {Record<string, () => void>} */
    const commands = {
      " ": () => session.play(!session.playing),
      ArrowLeft: () => session.jump(session.step - 1),
      ArrowRight: () => session.jump(session.step + 1),
      Home: () => session.jump(-Infinity),
      End: () => session.jump(Infinity),
      ArrowUp: () => session.choose(session.trains.at((session.chosen?.index ?? 0) - 1)),
      ArrowDown: () => session.choose(session.trains[((session.chosen?.index ?? -1) + 1) % session.trains.length]),
      Escape: () => session.choose(undefined),
      "/": () => this.finder.field.select(),
      f: () => this.#toggleFullScreen(),
    };
    const command = commands[key === "F" ? "f" : key];
    if (event.defaultPrevented || !command) return;
    command();
    event.preventDefault();
  }
}
