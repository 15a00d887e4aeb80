import { button, element } from "../dom.js";

/** How long in milliseconds work may take before that is shown. */
const PATIENCE = 400;

/** The strip in which a widget says that it is working, what went wrong, or that it is stale. */
export class Status {
  element = element("div", { class: "status", role: "alert", hidden: "" });
  onstop = () => {};
  onstale = () => {};
  /** What to do once the widget is stale. */
  staleAdvice = "Run its cell again, after the cells that it needs.";
  #timer = 0;
  #work = element("span");
  #isStale = false;
  #isWorking = false;

  begin() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.progress(""), PATIENCE);
  }

  /** @param {string} html A progress bar from the kernel, or nothing. */
  progress(html) {
    this.#work.innerHTML = html || "<progress></progress> Working, or waiting for a cell that runs\u2026";
    if (!this.#isWorking) this.#show("working", [this.#work, " ", button("Stop", "Interrupt the kernel", () => this.onstop())]);
    this.#isWorking = true;
  }

  /** @param {string | undefined} error @param {string[]} warnings @param {boolean} quiet Whether an earlier message may stay. */
  end(error, warnings, quiet) {
    clearTimeout(this.#timer);
    if (error !== undefined) this.say("error", [error]);
    else if (warnings.length > 0) this.say("warning", warnings);
    else if (this.#isWorking || (!quiet && !this.element.classList.contains("warning"))) this.#show("", []);
    this.#isWorking = false;
  }

  /** A warning stays until it is dismissed, and an error until the next thing is done. @param {"error" | "warning"} kind @param {string[]} sentences */
  say(kind, sentences) {
    this.#show(kind, [button("\u00d7", "Dismiss", () => this.#show("", [])), ...sentences.map((sentence) => element("div", {}, sentence))]);
  }

  stale() {
    clearTimeout(this.#timer);
    this.#show("stale", [`This widget is stale: its kernel has restarted or stopped. ${this.staleAdvice}`]);
    this.#isStale = true;
    this.onstale();
  }

  /** @param {string} kind @param {(Node | string)[]} content */
  #show(kind, content) {
    if (this.#isStale) return;
    this.element.className = `status ${kind}`;
    this.element.hidden = content.length === 0;
    this.element.replaceChildren(...content);
  }
}
