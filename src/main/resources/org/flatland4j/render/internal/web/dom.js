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

/**
 * Sets an element's text only if it differs, which spares the browser a layout.
 * @type {(target: Element, text: string) => void}
 */
export const write = (target, text) => {
  if (target.textContent !== text) target.textContent = text;
};
