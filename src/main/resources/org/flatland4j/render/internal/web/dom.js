/**
 * A new element. Children that are strings stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @type {(face: string, label: string, action: () => void) => HTMLButtonElement} */
export const button = (face, label, action) => {
  const made = element("button", { "aria-label": label, title: label }, face);
  made.onclick = action;
  return made;
};

/** A button whose face says it all. @type {(face: string, action: () => void) => HTMLButtonElement} */
export const plainButton = (face, action) => button(face, face, action);

/** @type {(...children: (Node | string)[]) => HTMLElement} */
export const sideBySide = (...children) => element("div", { class: "row" }, ...children);

/**
 * Sets an element's text only if it differs, which spares the browser a layout.
 * @type {(target: Element, text: string) => void}
 */
export const write = (target, text) => {
  if (target.textContent !== text) target.textContent = text;
};

/** A host element of some class, and in its shadow tree a frame that takes the keys. @param {string} kind @param {string} label @param {string} styles */
export function shadowFrame(kind, label, styles) {
  const host = element("div", { class: kind });
  const frame = element("div", { class: "frame", tabindex: "0", role: "group", "aria-label": label, "data-lm-suppress-shortcuts": "true" });
  host.attachShadow({ mode: "open" }).append(element("style", {}, styles), frame);
  return { host, frame };
}

/** Whether an element has its own use for letters and arrows. @type {(target: EventTarget | null) => boolean} */
export const takesKeys = (target) =>
  target instanceof HTMLSelectElement || target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type !== "range");

/** @type {(frame: HTMLElement) => void} */
export const toggleFullScreen = (frame) => void (document.fullscreenElement ? document.exitFullscreen() : frame.requestFullscreen());

/** @type {(frame: HTMLElement) => HTMLButtonElement} */
export const fullScreenButton = (frame) => button("Full screen", "Full screen", () => toggleFullScreen(frame));
