import { finder } from "./controls.js";
import { details } from "./details.js";
import { element, fullScreenButton, shadowFrame, takesKeys, toggleFullScreen } from "./dom.js";
import { legend } from "./legend.js";
import { MapView } from "./map-view.js";
import { Session } from "./session.js";
/** @import { Scene } from "./scene.js" */

/** Lays some views out in a grid. A long, flat map lies across the top. @param {Scene} scene @param {{element: HTMLElement}[]} views */
export function arrange({ stage }, views) {
  const grid = element("div", { class: stage.cols > 2.5 * stage.rows ? "views wide" : "views" }, ...views.map((view) => view.element));
  grid.style.setProperty("--flat-map", `${Math.max(110, 60 + (900 * stage.rows) / stage.cols)}px`);
  return grid;
}

/** What a player, an explorer and a desk share: a shadow tree with the controls above the views, the keys, and the full screen. */
export class Shell {
  /** @param {Scene} scene @param {string} styles @param {string} kind The class of the host element. @param {(host: Element) => Session} open */
  constructor(scene, styles, kind, open = (host) => new Session(scene, host)) {
    const { host, frame } = shadowFrame(kind, scene.description, styles);
    this.host = host;
    this.frame = frame;
    this.session = open(host);
    this.map = new MapView(this.session);
    this.finder = finder(this.session);
    this.frame.onkeydown = (event) => this.#handleKey(event);
    this.session.on(["look"], () => this.frame.classList.toggle("dark", this.session.theme.dark));
  }

  /**
   * Puts it all together, and gives the host element.
   * @param {HTMLElement} views @param {HTMLElement[]} clock The controls that move the clock. @param {HTMLElement[]} controls Any others.
   * @param {Record<string, object>} parts The host holds these too, for a script that drives the views.
   */
  assemble(views, clock, controls, parts = {}) {
    const { session, map } = this;
    const bar = element("div", { class: "bar" }, ...clock, this.finder.field, this.finder.names, ...controls, fullScreenButton(this.frame));
    this.frame.append(bar, views, legend(session), details(session));
    session.tell("look");
    session.play(false);
    return Object.assign(this.host, { flatland: { session, map, ...parts } });
  }

  /** @param {KeyboardEvent} event */
  #handleKey(event) {
    const { session } = this;
    const { target, key } = event;
    const typing = target === this.finder.field;
    if (typing && key === "Escape") this.frame.focus();
    if (takesKeys(target)) return;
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
      f: () => toggleFullScreen(this.frame),
    };
    const command = commands[key === "F" ? "f" : key];
    if (event.defaultPrevented || !command) return;
    command();
    event.preventDefault();
  }
}
