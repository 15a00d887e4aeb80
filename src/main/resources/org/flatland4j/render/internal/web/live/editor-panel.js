import { button, element, plainButton, sideBySide } from "../dom.js";

/** @import { Drawing, TrainData } from "./editor-data.js" */

const MOST_STATIONS_LISTED = 200;
const KINDS = ["PASSENGER", "FREIGHT"];
const ACTIONS = ["LEFT", "FORWARD", "RIGHT", "STOP"];

/** A field that sends its text when that has changed. @type {(label: string, value: string | number, changed: (text: string) => void) => HTMLInputElement} */
const field = (label, value, changed) => {
  const input = element("input", { type: typeof value === "number" ? "number" : "text", "aria-label": label, value: String(value) });
  input.onchange = () => {
    input.dataset.sent = "true";
    changed(input.value);
  };
  return input;
};

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const labelled = (label, control) => element("label", { class: "field" }, element("span", {}, label), control);

/** A number for the kernel, which says what is wrong with any other text. @type {(text: string) => number | string} */
const typedNumber = (text) => (text === "" ? text : Number(text));

/** The editor's side panel: the problems, the chosen train's settings, the step limit, the stations' names and the special cells. */
export class EditorPanel {
  element = element("section", { class: "panel", tabindex: "-1" });
  /** @type {string | undefined} */
  #chosenName;

  /** @param {(edit: object, chosen?: string) => void} edit The second argument is the train to choose afterwards. @param {(name: string) => void} choose */
  constructor(edit, choose) {
    this.edit = edit;
    this.choose = choose;
  }

  /** @param {Drawing} drawing @param {TrainData | undefined} chosen */
  show(drawing, chosen) {
    const steps = field("Step limit", drawing.maxSteps ?? "", (text) => this.edit({ kind: "maxSteps", steps: typedNumber(text) }));
    const fresh = [
      ...this.#problems(drawing),
      ...(drawing.trains.length > 0 ? [...this.#trains(drawing, chosen), labelled("Step limit", steps)] : []),
      ...this.#stations(drawing),
      ...this.#cells(drawing),
    ];
    const focused = this.element.querySelector(":focus");
    const label = focused?.getAttribute("aria-label");
    /* A field that the user has moved on to stays, so that an answer to the last one does not disturb the typing. */
    const stays = focused instanceof HTMLInputElement && !focused.dataset.sent && chosen?.name === this.#chosenName;
    const twin = fresh.findIndex((part) => [...part.querySelectorAll("[aria-label]")].some((control) => control.getAttribute("aria-label") === label));
    const kept = stays && twin >= 0 ? [...this.element.children].find((part) => part.contains(focused)) : undefined;
    this.#chosenName = chosen?.name;
    if (kept) {
      for (const part of [...this.element.children]) if (part !== kept) part.remove();
      kept.before(...fresh.slice(0, twin));
      kept.after(...fresh.slice(twin + 1));
      return;
    }
    this.element.replaceChildren(...fresh);
    const again = [...(fresh[twin]?.querySelectorAll("[aria-label]") ?? [])].find((control) => control.getAttribute("aria-label") === label);
    if (focused) (again instanceof HTMLElement ? again : this.element).focus({ preventScroll: true });
  }

  /** @param {Drawing} drawing */
  #problems({ problems }) {
    const list = element("ul", { class: "problems", "aria-label": "Problems" }, ...problems.map(({ text }) => element("li", {}, text)));
    return [element("b", {}, problems.length > 0 ? `Problems: ${problems.length}` : "No problems"), list];
  }

  /** @param {Drawing} drawing @param {TrainData | undefined} train */
  #trains({ trains }, train) {
    const options = trains.map(({ name }) => new Option(name, name, false, name === train?.name));
    const menu = element("select", { "aria-label": "Train" }, new Option(`Choose one of ${trains.length}`, ""), ...options);
    menu.onchange = () => this.choose(menu.value);
    if (!train) return [labelled("Train", menu)];
    const { name } = train;
    const set = (/** @type {object} */ settings) => this.edit({ kind: "changeTrain", name, settings });
    const headings = train.headings.map((heading) => new Option(heading.toLowerCase(), heading, false, heading === train.facing));
    const facing = element("select", { "aria-label": "Facing" }, ...headings);
    facing.onchange = () => set({ facing: facing.value });
    const kind = element("select", { "aria-label": "Kind" }, ...KINDS.map((each) => new Option(each.toLowerCase(), each, false, each === train.kind)));
    kind.onchange = () => set({ trainKind: kind.value });
    const rename = field("Name", name, (newName) => this.edit({ kind: "renameTrain", name, newName }, newName.trim()));
    return [
      labelled("Train", menu),
      ...(train.renamable ? [labelled("Name", rename)] : []),
      ...(train.wagon ? [] : [labelled("Speed", field("Speed", train.speed.replace(/\/1$/, ""), (speed) => set({ speed })))]),
      labelled("Departs at", field("Departs at", train.departAt, (text) => set({ departAt: typedNumber(text) }))),
      labelled("Due by", field("Due by", train.arriveBy, (text) => set({ arriveBy: typedNumber(text) }))),
      ...(train.wagon ? [] : [labelled("Facing", facing), labelled("Kind", kind), this.#actions(train)]),
      sideBySide(plainButton("Remove this train", () => this.edit({ kind: "removeTrain", name }))),
    ];
  }

  /** The actions that all trains of this one's kind may be given. @param {TrainData} train */
  #actions({ kind, actions }) {
    const boxes = ACTIONS.map((action) => {
      const box = element("input", { type: "checkbox", "aria-label": `May be told ${action}` });
      box.checked = actions.includes(action);
      box.onchange = () => {
        box.dataset.sent = "true";
        const others = actions.filter((other) => other !== action && other !== "NOTHING");
        this.edit({ kind: "allowActions", trainKind: kind, actions: box.checked ? [...others, action] : others });
      };
      return element("label", {}, box, action.toLowerCase());
    });
    return element("div", { class: "choices" }, element("span", {}, `All ${kind.toLowerCase()} trains may:`), ...boxes);
  }

  /** @param {Drawing} drawing */
  #cells({ cells }) {
    const rows = cells.map(({ kind, cell: { row, col }, value }) => {
      const label = `${kind === "capacity" ? "Trains" : "Chance"} at (${row}, ${col})`;
      const input = field(label, value, (text) => this.edit({ kind, cells: [[row, col]], value: typedNumber(text) }));
      input.step = kind === "capacity" ? "1" : "any";
      return labelled(label, input);
    });
    return rows.length > 0 ? [element("b", {}, "Yards and unreliable switches"), ...rows] : [];
  }

  /** @param {Drawing} drawing */
  #stations({ stations }) {
    const rows = stations.slice(0, MOST_STATIONS_LISTED).map(({ name }) => {
      const rename = field(`Name of ${name}`, name, (newName) => this.edit({ kind: "renameStation", name, newName }));
      return element("div", { class: "field" }, rename, button("\u00d7", `Remove ${name}`, () => this.edit({ kind: "removeStation", name })));
    });
    const title = stations.length > rows.length ? `Stations: the first ${rows.length} of ${stations.length}` : "Stations";
    return rows.length > 0 ? [element("b", {}, title), ...rows] : [];
  }
}
