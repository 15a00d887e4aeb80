/**
 * What anywidget gives a view of its model. The manager and its kernel are JupyterLab's, and other front ends may lack them.
 * @typedef {object} Model
 * @property {(name: string) => string} get
 * @property {(event: string, listener: (content: {json: string}) => void) => void} on
 * @property {(content: object) => void} send
 * @property {{isDisposed?: boolean, kernel?: Kernel | null}} [widget_manager]
 */

/** @typedef {{status: string, interrupt: () => Promise<void>, statusChanged: Signal<string>, iopubMessage: Signal<{header: {msg_type: string}}>}} Kernel */

/**
 * @template Value
 * @typedef {Record<"connect" | "disconnect", (slot: (sender: unknown, value: Value) => void) => void>} Signal
 */

/** @typedef {{to?: string, changedBy?: string, data?: unknown, error?: string, progress?: string, warnings?: string[]}} Reply */
/** @typedef {{key: string, quiet: boolean, request: () => object, answered: (data: never) => void, failed: () => void}} Question */

const GONE = ["restarting", "autorestarting", "terminating", "dead"];
/** How long in milliseconds nothing must be asked for the view to count as resting. */
const REST = 1200;

/** A view's line to its widget in the kernel. It asks one thing at a time, so that no queue builds up there. */
export class Link {
  stale = false;
  /** What the view does when the widget may have been changed from elsewhere. */
  onchange = () => {};
  /** Builds the view anew. */
  reopen = () => {};
  /** What the view does when nothing has been asked for a while. */
  onrest = () => {};
  #view = Math.random().toString(36).slice(2);
  /** The first one has been sent. @type {Question[]} */
  #questions = [];
  #restTimer = 0;
  #model;
  #kernel;

  /** @param {Model} model @param {import("./status.js").Status} status */
  constructor(model, status) {
    this.status = status;
    this.#model = model;
    this.#kernel = model.widget_manager?.kernel;
    model.on("msg:custom", ({ json }) => this.#receive(JSON.parse(json)));
    model.on("comm_live_update", () => this.#end());
    this.#kernel?.statusChanged.connect(this.#watchStatus);
    this.#kernel?.iopubMessage.connect(this.#watchCells);
    status.onstop = () => this.#kernel?.interrupt();
  }

  get idle() {
    return this.#questions.length === 0;
  }

  /**
   * Asks, and hands on the answer. The request is made only when its turn comes, after all earlier answers have been taken in.
   * A question with a key takes the place of one with the same key that is still waiting. A quiet one leaves an earlier message standing.
   * @template Answer
   * @param {() => object} request @param {(answer: Answer) => void} answered
   * @param {{key?: string, quiet?: boolean, failed?: () => void}} options After a failure the status shows the error.
   */
  ask(request, answered, { key = "", quiet = false, failed = () => {} } = {}) {
    if (this.stale) return failed();
    this.#questions = this.#questions.filter((other, nth) => nth === 0 || key === "" || other.key !== key);
    if (this.#questions.push({ key, quiet, request, answered, failed }) === 1) this.#sendFirst();
  }

  /** Notes that the still picture may be out of date. */
  restSoon() {
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => (this.idle ? this.rest() : this.restSoon()), REST);
  }

  /** Lets the kernel bring the still picture up to date now, if it may be out of date. */
  rest() {
    if (this.#restTimer === 0 || !this.idle) return;
    clearTimeout(this.#restTimer);
    this.#restTimer = 0;
    this.onrest();
    this.ask(() => ({ do: "still" }), () => {}, { key: "still", quiet: true });
  }

  /** Lets go of the kernel, and closes the widget there if it is wanted no more. @param {boolean} closing */
  dispose(closing) {
    this.#kernel?.statusChanged.disconnect(this.#watchStatus);
    this.#kernel?.iopubMessage.disconnect(this.#watchCells);
    if (closing && !this.stale) this.#send({ do: "close" });
    this.#end();
  }

  /** @type {(sender: unknown, status: string) => void} */
  #watchStatus = (_, status) => {
    if (GONE.includes(status)) this.#end();
  };

  /** Any cell may change the widget. A question that is asked now is answered after that cell. @type {(sender: unknown, message: {header: {msg_type: string}}) => void} */
  #watchCells = (_, { header }) => {
    if (header.msg_type === "execute_input") this.onchange();
  };

  #sendFirst() {
    const [first] = this.#questions;
    if (!first) return;
    if (!first.quiet) this.status.begin();
    this.#send(first.request());
  }

  /** @param {object} request */
  #send(request) {
    try {
      this.#model.send({ view: this.#view, request });
    } catch {
      this.#end();
    }
  }

  /** @param {Reply} reply */
  #receive(reply) {
    if (reply.changedBy !== undefined && reply.changedBy !== this.#view) this.onchange();
    if (reply.to !== this.#view || this.idle) return;
    if (reply.progress !== undefined) return this.status.progress(reply.progress);
    const [question] = this.#questions;
    this.status.end(reply.error, reply.warnings ?? [], question.quiet);
    try {
      if (reply.error === undefined) question.answered(/** @type {never} */ (reply.data));
      else question.failed();
    } finally {
      this.#questions.shift();
      this.#sendFirst();
    }
    if (!question.quiet) this.restSoon();
  }

  #end() {
    this.stale = true;
    clearTimeout(this.#restTimer);
    for (const question of this.#questions.splice(0)) question.failed();
    this.status.stale();
  }
}
