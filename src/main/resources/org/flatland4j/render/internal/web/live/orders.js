import { button, element, plainButton, sideBySide } from "../dom.js";
import { forecast } from "./forecast.js";

/** @import { Run } from "../run.js" */
/** @import { Cell } from "../scene.js" */
/** @import { Decision, DeskOpening, Preview } from "./desk-data.js" */
/** @import { LiveSession } from "./live-session.js" */

/** @type {Record<string, string>} */
const ACTION_FACES = { LEFT: "\u2190 Left", FORWARD: "\u2191 Go", RIGHT: "\u2192 Right", STOP: "\u2193 Stop", BACK: "Back" };
const MOST_LISTED = 12;

/** The panel in which the user decides. A decision that has consequences is first shown with its forecast. */
export class OrderPanel {
  /** The train for which a cell is being picked. @type {Run | undefined} */
  sending;
  /** The decision that waits for a yes. @type {{decision: Decision, preview?: Preview} | undefined} */
  proposal;
  #title = element("b");
  #body = element("div", { class: "body" });
  #duration = element("input", { type: "number", min: "1", value: "10", "aria-label": "Steps" });
  #stepping = element("input", { type: "checkbox", checked: "" });
  element = element("section", { class: "view orders" }, element("header", {}, this.#title), this.#body);
  /** What is shown, so that the buttons are not replaced under the pointer while playing. */
  #shown = "";

  /** @param {LiveSession} session @param {DeskOpening} opening @param {HTMLElement} frame It gets the focus when a button goes. */
  constructor(session, { policy, kinds, actions }, frame) {
    this.session = session;
    this.policy = policy;
    this.kinds = kinds;
    this.actions = Object.keys(ACTION_FACES).filter((action) => actions.includes(action));
    this.frame = frame;
    this.#duration.onchange = () => this.proposal?.decision.steps !== undefined && this.propose(this.proposal.decision);
    let revision = session.state.revision;
    session.on(["steps"], () => {
      /* A forecast holds only for the moment at which it was made. */
      if (session.state.revision !== revision && this.proposal?.preview) this.cancel();
      revision = session.state.revision;
    });
    session.on(["choice"], () => this.cancel());
    session.on(["time", "steps"], () => this.#show());
  }

  get canDecide() {
    return this.session.isAtPresent && !this.session.state.over;
  }

  /** Shows what a decision would do. One that lasts gets its steps from the field. @param {Decision} wanted */
  propose(wanted) {
    const { session } = this;
    const lasts = ["hold", "breakDown", "failTrack"].includes(wanted.kind);
    const decision = lasts ? { ...wanted, steps: this.session.units.steps(this.#duration.valueAsNumber || 0) } : wanted;
    const proposal = { decision, preview: /** @type {Preview | undefined} */ (undefined) };
    session.play(false);
    this.sending = undefined;
    this.proposal = proposal;
    this.#show();
    const answered = (/** @type {Preview} */ preview) => {
      proposal.preview = preview;
      this.#show();
    };
    // The field goes with the proposal, so a bad value must not stay in it.
    const failed = () => {
      this.#duration.value = this.#duration.defaultValue;
      if (this.proposal === proposal) this.cancel();
    };
    session.link.ask(() => ({ do: "preview", decision }), answered, { key: "preview", failed });
  }

  confirm() {
    const { proposal } = this;
    if (!proposal?.preview) return;
    this.cancel();
    this.decide(proposal.decision);
  }

  cancel() {
    this.proposal = this.sending = undefined;
    this.#show();
  }

  /** @param {Decision} decision */
  decide(decision, steps = 0) {
    this.session.command({ do: "decide", decision, steps });
  }

  /** Tells the chosen train an action, or if none is chosen the first one that has not arrived. @param {string} action */
  drive(action) {
    const { session } = this;
    const train = session.chosen ?? session.trains.find((each) => each.arrival === Infinity);
    if (!train || !this.canDecide) return;
    if (train !== session.chosen) session.choose(train);
    const steps = Number(this.#stepping.checked && !session.playing);
    const known = session.link.idle && session.state.orders.some((order) => order.train === train.index && order.action === action);
    if (known) session.command({ do: "look", steps });
    else this.decide({ kind: "drive", train: train.index, action }, steps);
  }

  /** @param {Cell} cell */
  clickTrack({ row, col }) {
    const cell = [row, col];
    if (this.sending) this.propose({ kind: "sendVia", train: this.sending.index, cell });
    else if (this.session.state.switches.some((each) => each.row === row && each.col === col)) this.decide({ kind: "throwSwitch", cell });
    else this.propose({ kind: "failTrack", cell });
  }

  #show() {
    const { session, proposal, sending } = this;
    const { chosen, state } = session;
    const pastStep = session.isAtPresent ? -1 : session.playing ? -2 : session.step;
    const key = JSON.stringify([pastStep, state.over, chosen?.index, chosen && chosen.arrival < Infinity, state.orders, state.unadded, proposal, sending?.index]);
    if (key === this.#shown) return;
    this.#shown = key;
    const [title, ...content] =
      pastStep !== -1 ? this.#past() : state.over ? this.#end() : proposal ? this.#proposal(proposal) : chosen ? this.#train(chosen) : this.#overview();
    const hadFocus = this.element.matches(":focus-within");
    this.#title.textContent = String(title);
    this.#body.replaceChildren(...content);
    this.element.classList.toggle("tall", Boolean(proposal));
    if (hadFocus) this.frame.focus({ preventScroll: true });
    session.tell("pointer");
  }

  /** @returns {(string | Node)[]} */
  #past() {
    const { session } = this;
    const { step } = session;
    const undo = button(`Undo to ${session.units.moment(step)}`, "Take the episode back to this step", () => session.command({ do: "undoTo", step }));
    const note = element("p", {}, "To decide something here, undo what came after.");
    return ["Looking back", note, sideBySide(...(session.playing ? [] : [undo]), button("To the present", "Go to the present", () => session.jump(Infinity)))];
  }

  #end() {
    const { session } = this;
    const again = button("Start again", "Undo all steps", () => session.command({ do: "undoTo", step: session.scene.first }));
    return ["The episode is over", element("p", {}, "To try another way, move the slider back and undo to that step."), sideBySide(again)];
  }

  /** @param {NonNullable<OrderPanel["proposal"]>} proposal */
  #proposal({ decision, preview }) {
    const yes = Object.assign(button("Do it", "Take this decision", () => this.confirm()), { disabled: !preview, className: "main" });
    const duration = decision.steps === undefined ? [] : [element("label", {}, "for ", this.#duration, this.session.units.clock ? " min" : " steps")];
    const buttons = sideBySide(yes, button("Cancel", "Do not take this decision", () => this.cancel()), ...duration);
    return [preview ? `${preview.text}?` : "Looking ahead\u2026", buttons, ...(preview ? forecast(preview, this.session.units) : [])];
  }

  /** @param {Run} run */
  #train(run) {
    const train = run.index;
    if (run.arrival < Infinity) return [run.name, element("p", {}, "It has arrived.")];
    if (this.sending) return [`Send ${run.name} via\u2026`, element("p", {}, "Click the track that it is to pass."), sideBySide(button("Cancel", "Do not send it", () => this.cancel()))];
    const orders = this.session.state.orders.filter((order) => order.train === train);
    const drives = this.actions.map((action) => {
      const face = button(ACTION_FACES[action], `Drive: ${action.toLowerCase()}`, () => this.drive(action));
      face.setAttribute("aria-pressed", String(orders.some((order) => order.action === action)));
      return face;
    });
    /** @type {(kind: string, face: string, action?: () => void) => HTMLElement[]} */
    const offer = (kind, face, action = () => this.propose({ kind, train })) => (this.kinds.includes(kind) ? [plainButton(face, action)] : []);
    const send = () => {
      this.session.play(false);
      this.sending = run;
      this.#show();
    };
    const add = this.session.state.unadded.includes(train) ? offer("addTrain", "Add", () => this.decide({ kind: "addTrain", train })) : [];
    const release = orders.length > 0 ? offer("release", "Release", () => this.decide({ kind: "release", train })) : [];
    return [
      `${run.name}: ${orders.map((order) => order.text).join(", ") || (this.policy ? `driven by ${this.policy}` : "told nothing")}`,
      sideBySide(...drives),
      element("label", {}, this.#stepping, " Take a step with each of these"),
      sideBySide(...add, ...offer("hold", "Hold"), ...offer("favour", "Priority"), ...offer("sendVia", "Send via", send), ...offer("breakDown", "Break"), ...release),
    ];
  }

  #overview() {
    const { session } = this;
    const { orders, unadded, switches } = session.state;
    const advice = `Click a train to give it orders, ${switches.length > 0 ? "a switch to throw it, " : ""}or track to close it.`;
    const names = session.trains.map((train) => train.name);
    const waiting = unadded.slice(0, MOST_LISTED).map((train) => plainButton(`Add ${names[train]}`, () => this.decide({ kind: "addTrain", train })));
    const ordered = orders.slice(0, MOST_LISTED).map(({ train, text }) => plainButton(`${names[train]}: ${text}`, () => session.choose(session.trains[train])));
    return [this.policy ? `Orders to ${this.policy}` : "You drive all trains", element("p", {}, advice), sideBySide(...waiting, ...ordered)];
  }
}
