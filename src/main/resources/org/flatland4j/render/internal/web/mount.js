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
  const bytes = Uint8Array.from(atob(script.dataset.packed ?? ""), (letter) => letter.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const built = build(await new Response(json).json(), script.dataset.style ?? "");
  built.classList.add("tex2jax_ignore", "mathjax_ignore");
  built.setAttribute("data-lm-suppress-shortcuts", "true");
  /* If JupyterLab hears of a click or a key, it gives the focus to its active cell, and the next keys edit the notebook. */
  for (const type of ["mousedown", "mouseup", "click", "focusin", "keydown"]) built.addEventListener(type, (event) => event.stopPropagation());
  fallback.replaceWith(built);
}
