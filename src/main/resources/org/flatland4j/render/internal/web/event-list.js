import { element } from "./dom.js";
import { clamp, lastUpTo } from "./numbers.js";
/** @import { Happening } from "./scene.js" */
/** @import { Session } from "./session.js" */

/** More rows than this would make the page slow. */
const MOST_EVENTS = 3000;

/** What happened, in order. It marks the chosen train's events and where the clock is, and takes all views to the one that is clicked. */
export class EventList {
  /** @type {Happening[]} */
  #events = [];
  /** @type {number[]} */
  #steps = [];
  /** @type {HTMLElement[]} */
  #rows = [];
  /** The row of the first event after the clock. @type {HTMLElement | undefined} */
  #next;
  /** The scene's events when the rows were made. @type {Happening[]} */
  #listed = [];
  #title = element("b");
  #list = element("div", { class: "list", role: "listbox", tabindex: "0", "aria-label": "Events" });

  /** @param {Session} session @param {string[]} expected Kinds of event that may yet come. */
  constructor(session, expected = []) {
    this.session = session;
    const { events } = session.scene;
    const kinds = [...new Set([...expected, ...events.map((event) => event.kind)])].sort();
    this.menu = element("select", { "aria-label": "Kind of event", style: "height: 19px" }, ...["disruptions", "all", ...kinds].map((kind) => new Option(kind)));
    this.menu.value = events.every((event) => event.routine) ? "all" : "disruptions";
    this.menu.onchange = () => this.#fill();
    this.element = element("section", { class: "view events" }, element("header", {}, this.#title, this.menu), this.#list);
    this.#list.onkeydown = (event) => this.#handleKey(event);
    session.on(["look"], () => this.#fill());
    session.on(["history"], () => session.scene.events !== this.#listed && this.#fill());
    session.on(["choice", "event"], () => this.#mark());
    session.on(["time"], () => this.#followClock());
  }

  #fill() {
    const { session } = this;
    const kind = this.menu.value;
    this.#listed = session.scene.events;
    const wanted = session.scene.events.filter((event) => kind === "all" || (kind === "disruptions" ? !event.routine : event.kind === kind));
    this.#events = wanted.slice(0, MOST_EVENTS);
    this.#steps = [-Infinity, ...this.#events.map((event) => event.step)];
    this.#title.textContent = wanted.length > MOST_EVENTS ? `Events: the first ${MOST_EVENTS} of ${wanted.length}` : `Events: ${wanted.length}`;
    this.#rows = this.#events.map((event, nth) => {
      const row = element("div", { role: "option", id: `event${nth}`, title: event.text }, element("span", {}, this.session.units.bare(event.step)), event.text);
      row.style.borderColor = session.theme.shade(event.color);
      row.onclick = () => session.goTo(event);
      return row;
    });
    this.#list.replaceChildren(...(wanted.length > 0 ? this.#rows : [element("p", {}, "None.")]));
    this.#mark();
    this.#followClock();
  }

  #mark() {
    const { chosen, event } = this.session;
    this.#events.forEach((each, nth) => {
      this.#rows[nth].classList.toggle("own", each === event || each.train === chosen?.index);
      this.#rows[nth].setAttribute("aria-selected", String(each === event));
    });
    const current = this.#rows[this.#events.findIndex((each) => (event ? each === event : each.train === chosen?.index))];
    this.#list.setAttribute("aria-activedescendant", event && current ? current.id : "");
    this.#reveal(current);
  }

  #followClock() {
    const next = this.#rows[lastUpTo(this.#steps, this.session.time)];
    if (next === this.#next) return;
    this.#next?.classList.remove("next");
    next?.classList.add("next");
    this.#next = next;
    if (this.session.playing) this.#reveal(next);
  }

  /** Scrolls the list alone, and not the page round it. @param {HTMLElement | undefined} row */
  #reveal(row) {
    const list = this.#list;
    if (row) list.scrollTop = clamp(list.scrollTop, row.offsetTop + row.offsetHeight - list.clientHeight, row.offsetTop);
  }

  /** @param {KeyboardEvent} key */
  #handleKey(key) {
    if ((key.key !== "ArrowDown" && key.key !== "ArrowUp") || this.#events.length === 0) return;
    const current = this.#events.findIndex((event) => event === this.session.event);
    const wanted = current < 0 ? lastUpTo(this.#steps, this.session.time - 1) : current + (key.key === "ArrowDown" ? 1 : -1);
    this.session.goTo(this.#events[clamp(wanted, 0, this.#events.length - 1)]);
    key.preventDefault();
    key.stopPropagation();
  }
}
