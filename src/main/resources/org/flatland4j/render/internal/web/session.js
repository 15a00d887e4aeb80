import { clamp } from "./numbers.js";
import { Run } from "./run.js";
import { Theme } from "./theme.js";
import { Units } from "./units.js";
/** @import { Happening, Scene } from "./scene.js" */

/**
 * At a desk, "steps" is told whenever the scene has changed, and "history" when the diagrams are to catch up with that.
 * @typedef {"time" | "playing" | "choice" | "pointer" | "event" | "look" | "window" | "steps" | "history"} Topic
 */

/**
 * How trains are coloured. Without a colour a train has that of its state. The key explains the colours.
 * @typedef {{color: (train: Run, time: number) => string | undefined, key: {label: string, color: string}[], title: string}} Colouring
 */

/** What all views share: one clock, one chosen train, and one look. Views change it, and listen to it. */
export class Session {
  playing = false;
  pace = 1;
  /** What the line below the views says while no train is chosen. */
  hint =
    "Point at a train to see why it stands, and click to choose it. Drag to pan; Ctrl and the wheel zoom. " +
    "Keys: space plays, \u2190 \u2192 step, \u2191 \u2193 choose a train, / finds one, + \u2212 0 zoom, Shift with an arrow pans, F is full screen.";
  /** The last step up to which the trains' delays are known. */
  delaysUntil = Infinity;
  /** @type {Run | undefined} */
  chosen;
  /** The view in which the train was chosen, which therefore need not move. @type {object | undefined} */
  chosenIn;
  /** The train under the pointer, and in a diagram the step there. @type {{train: Run, step?: number} | undefined} */
  pointed;
  /** The event that the views last went to. @type {Happening | undefined} */
  event;
  /** @type {Colouring | undefined} */
  colouring;
  /** @type {{topics: Topic[], listener: () => void}[]} */
  #listeners = [];
  #frame = 0;

  /** @param {Scene} scene @param {Element} host Playing ends when this leaves the page. */
  constructor(scene, host) {
    this.scene = scene;
    this.units = new Units(scene.clock);
    this.host = host;
    this.time = scene.first;
    this.theme = new Theme(() => this.tell("look"));
    this.paths = scene.stage.paths.map((path) => new Path2D(path));
    this.trains = scene.trains.map((data, index) => new Run(data, index, scene));
    this.ghosts = scene.ghosts.map((data, index) => new Run(data, index, scene));
    const ghostByName = new Map(this.ghosts.map((ghost) => [ghost.name, ghost]));
    for (const train of this.trains) train.ghost = ghostByName.get(train.name);
  }

  get step() {
    return Math.round(this.time);
  }

  /** @param {Topic[]} topics @param {() => void} listener */
  on(topics, listener) {
    this.#listeners.push({ topics, listener });
  }

  /** @param {Topic} topic */
  tell(topic) {
    for (const { topics, listener } of this.#listeners) if (topics.includes(topic)) listener();
  }

  /** Pauses at a step. @param {number} step */
  jump(step) {
    this.time = clamp(step, this.scene.first, this.scene.last);
    this.play(false);
  }

  /** @param {boolean} on */
  play(on) {
    const { first, last, rate } = this.scene;
    cancelAnimationFrame(this.#frame);
    this.playing = on;
    this.time = on && this.time >= last ? first : this.step;
    this.tell("playing");
    this.tell("time");
    let before = performance.now();
    /** @type {FrameRequestCallback} */
    const tick = (now) => {
      this.time = Math.min(last, this.time + (clamp(now - before, 0, 250) / 1000) * rate * this.pace);
      before = now;
      if (this.time >= last || !this.host.isConnected) return this.play(false);
      this.tell("time");
      this.#frame = requestAnimationFrame(tick);
    };
    if (on) this.#frame = requestAnimationFrame(tick);
  }

  /** @param {Run | undefined} train @param {object} [view] */
  choose(train, view) {
    this.chosen = train;
    this.chosenIn = view;
    this.event = undefined;
    this.tell("choice");
  }

  /** @param {Run | undefined} train @param {number} [step] */
  point(train, step) {
    if (train === this.pointed?.train && step === this.pointed?.step) return;
    this.pointed = train && { train, step };
    this.tell("pointer");
  }

  /** Takes all views to an event. @param {Happening} event */
  goTo(event) {
    this.jump(event.step);
    this.choose(this.trains[event.train]);
    this.event = event;
    this.tell("event");
  }

  /** The malfunction or deadlock that a train is in at a step. @param {Run} train @param {number} step */
  trouble(train, step) {
    return this.scene.events.find((event) => event.train === train.index && !event.routine && event.step <= step && step <= event.until);
  }
}
