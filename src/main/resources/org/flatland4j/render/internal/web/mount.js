/**
 * Unpacks the running script's data, and puts what is built from it in place of the element before the script.
 * That element stays if anything fails.
 * @template Data
 * @param {(data: Data, styles: string) => HTMLElement} build
 */
export async function mount(build) {
  const script = document.currentScript;
  const fallback = script?.previousElementSibling;
  if (!script || !fallback) return;
  fallback.replaceWith(shielded(build(await unpack(script.dataset.packed ?? ""), script.dataset.style ?? "")));
}

/** The data in a text that PackedJson.java wrote. @param {string} packed */
export function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** Keeps a notebook's own shortcuts and formulas out of an element. @param {HTMLElement} built */
export function shielded(built) {
  built.classList.add("tex2jax_ignore", "mathjax_ignore");
  built.setAttribute("data-lm-suppress-shortcuts", "true");
  /* If JupyterLab hears of a click or a key, it gives the focus to its active cell, and the next keys edit the notebook. */
  for (const type of ["mousedown", "mouseup", "click", "focusin", "keydown"]) built.addEventListener(type, (event) => event.stopPropagation());
  return built;
}
