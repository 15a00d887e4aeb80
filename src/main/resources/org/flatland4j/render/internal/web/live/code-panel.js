import { button, element } from "../dom.js";

/** A sheet over the views with code to copy, and the button that opens and closes it. */
export class CodePanel {
  #text = element("textarea", { readonly: "", "aria-label": "Code", spellcheck: "false" });
  element = element("div", { class: "sheet", hidden: "" });

  /** @param {string} advice @param {() => void} opened */
  constructor(advice, opened) {
    const copy = button("Copy", "Copy the code", () => {
      this.#text.select();
      navigator.clipboard?.writeText(this.#text.value).catch(() => {});
    });
    const toggle = () => {
      this.element.hidden = !this.element.hidden;
      this.button.setAttribute("aria-pressed", String(!this.element.hidden));
      if (!this.element.hidden) opened();
    };
    this.button = button("Code", "Show the code", toggle);
    this.element.append(element("div", { class: "bar" }, element("span", {}, advice), copy, button("Close", "Close the code", toggle)), this.#text);
  }

  close() {
    if (!this.element.hidden) this.button.click();
  }

  /** @param {string} code */
  show(code) {
    this.#text.value = code;
  }
}
