import { clamp } from "../numbers.js";
import { Run } from "../run.js";
import { Session } from "../session.js";
import { extended, replaceSprites, withEvents } from "./growth.js";

/** @import { DeskOpening, Steps, Update } from "./desk-data.js" */
/** @import { Link } from "./link.js" */

/** How far ahead of the clock, in seconds, playing lets the episode run. */
const LEAD = 0.2;
/** With more train steps than these, the diagrams catch up only once a second while playing. */
const MANY_TRAIN_STEPS = 40_000;

/** A session whose scene grows, since its episode is in the kernel and goes on. Its pace is in steps a second. */
export class LiveSession extends Session {
  pace = 2;
  hint =
    "Click a train to give it orders, and track to close it. Keys: space plays, full stop takes a step, comma looks back, N and P choose a train, " +
    "\u2190 \u2191 \u2192 drive it, \u2193 stops it, R releases it, Ctrl+Z undoes, + \u2212 0 zoom, F is full screen.";
  /** @type {Map<string, number>} */
  #phrases = new Map();
  #frame = 0;
  #fetching = false;
  #caughtUp = 0;
  #isBehind = false;

  /** @param {DeskOpening} opening @param {Element} host @param {Link} link */
  constructor({ scene, update }, host, link) {
    super(scene, host);
    this.link = link;
    this.state = update;
    this.#takeSteps(update);
    this.time = scene.last;
    link.onchange = () => this.#look(false);
    link.onrest = () => this.delaysUntil < scene.last && !this.playing && this.#look(true);
    this.on(["choice"], () => this.chosen && this.chosen.data.stretch < 0 && this.#look(false));
  }

  /** Whether the clock is at the episode's present, or plays towards it. */
  get isAtPresent() {
    return this.step >= this.scene.last || (this.playing && this.scene.last - this.time <= 2 * LEAD * this.pace + 1);
  }

  /** Asks the kernel to change the episode, and goes to its present. @param {object} request @param {() => void} done */
  command(request, done = () => {}) {
    const answered = (/** @type {Update} */ update) => {
      this.#absorb(update, !this.playing);
      done();
    };
    this.link.ask(() => this.#withSeen(request), answered, { failed: () => this.#failed() });
  }

  /** Goes one step on: in the recording, or at the present in the episode. */
  stepOn() {
    if (this.playing || this.step < this.scene.last) this.jump(this.playing ? this.scene.last : this.step + 1);
    else if (!this.state.over) this.command({ do: "look", steps: 1 });
  }

  /** @override @param {boolean} on */
  play(on) {
    cancelAnimationFrame(this.#frame);
    const wasAtPresent = this.playing && this.isAtPresent;
    this.playing = on;
    this.time = on && this.state.over && this.time >= this.scene.last ? this.scene.first : wasAtPresent ? this.scene.last : this.step;
    if (!on) this.#catchUp();
    this.tell("playing");
    this.tell("time");
    let before = performance.now();
    /** @type {FrameRequestCallback} */
    const tick = (now) => {
      const { last } = this.scene;
      this.time = Math.min(last, this.time + (clamp(now - before, 0, 250) / 1000) * this.pace);
      before = now;
      if ((this.state.over && this.time >= last) || !this.host.isConnected || this.link.stale) return this.play(false);
      this.#frame = requestAnimationFrame(tick);
      if (!this.state.over && last - this.time < LEAD * this.pace) this.#fetch();
      this.tell("time");
    };
    if (on) this.#frame = requestAnimationFrame(tick);
  }

  /** @override @param {number} step */
  jump(step) {
    this.playing = false;
    super.jump(step);
  }

  #fetch() {
    if (this.#fetching) return;
    this.#fetching = true;
    const answered = (/** @type {Update} */ update) => {
      this.#fetching = false;
      this.#absorb(update, false);
    };
    const failed = () => {
      this.#fetching = false;
      this.#failed();
    };
    this.link.ask(() => this.#withSeen({ do: "look", steps: this.playing ? Math.ceil(LEAD * this.pace) : 0 }), answered, { failed, quiet: true });
  }

  /** The kernel may have taken steps before it failed. */
  #failed() {
    if (this.playing) this.play(false);
    this.#look(false);
  }

  /** @param {boolean} resting */
  #look(resting) {
    this.link.ask(() => this.#withSeen({ do: "look" }, resting), (/** @type {Update} */ update) => this.#absorb(update, false), { key: "look", quiet: true });
  }

  /** @param {object} request */
  #withSeen(request, resting = false) {
    const { history, steps } = this.state;
    const train = this.chosen?.index ?? this.scene.stretches[0]?.along ?? -1;
    return { ...request, seen: { history, step: steps.last, train, stretch: steps.stretchKey, sprites: steps.spritesKey, resting } };
  }

  /** @param {Update} update @param {boolean} toPresent */
  #absorb(update, toPresent) {
    const { scene } = this;
    if (update.switches.length !== this.state.switches.length) return this.link.reopen();
    if (update.revision !== this.state.revision) this.link.restSoon();
    const follows = toPresent || update.history !== this.state.history || (!this.playing && this.time >= scene.last);
    this.state = update;
    this.#takeSteps(update);
    this.time = follows ? scene.last : clamp(this.time, scene.first, scene.last);
    if (this.event && !scene.events.includes(this.event)) this.event = undefined;
    this.tell("steps");
    this.#isBehind = true;
    const isLarge = this.trains.length * (scene.last - scene.first) > MANY_TRAIN_STEPS;
    if (!this.playing || !isLarge || performance.now() - this.#caughtUp > 1000) this.#catchUp();
    this.tell("time");
  }

  #catchUp() {
    if (!this.#isBehind) return;
    this.#isBehind = false;
    this.#caughtUp = performance.now();
    this.tell("history");
  }

  /** @param {Update} update */
  #takeSteps({ steps, decisions }) {
    const { scene } = this;
    if (steps.whole) scene.first = steps.first;
    scene.last = steps.last;
    if (steps.stretch) scene.stretches = [steps.stretch];
    if (steps.sprites) replaceSprites(scene, this.paths, steps.sprites);
    if (steps.hasDelays || steps.whole) this.delaysUntil = steps.hasDelays ? steps.last : -1;
    scene.events = withEvents(steps.whole ? [] : scene.events, [...steps.events, ...decisions], steps.first);
    this.#takeTrains(steps);
  }

  /** @param {Steps} steps */
  #takeTrains(steps) {
    const { scene } = this;
    const numbers = steps.phrases.map((phrase) => this.#phrases.get(phrase) ?? this.#addPhrase(phrase));
    steps.trains.forEach((data, index) => {
      data.statuses = data.statuses.map((value, at) => (at % 4 === 2 ? numbers[value] : value));
      data.stretch = index === scene.stretches[0]?.along ? 0 : -1;
      const run = this.trains[index];
      if (!run) this.trains.push(new Run(data, index, scene));
      else run.load(steps.whole ? data : extended(run, data, steps), scene);
    });
  }

  /** @param {string} phrase */
  #addPhrase(phrase) {
    const number = this.scene.phrases.push(phrase) - 1;
    this.#phrases.set(phrase, number);
    return number;
  }
}
