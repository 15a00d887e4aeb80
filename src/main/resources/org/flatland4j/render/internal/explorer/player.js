/* Gives controls to the animated image just before this script. It keeps to a shadow tree of its own. */
(() => {
  const script = document.currentScript;
  const image = script?.previousElementSibling;
  if (!script || !(image instanceof HTMLImageElement)) return;

  const CELL = 100;
  const HINT = "Point at a train for its details. Keys: space, \u2190 \u2192, + \u2212 0, and Shift with an arrow to pan.";
  const host = document.createElement("div");
  const root = host.attachShadow({ mode: "open" });
  root.innerHTML = `<style></style>
    <div class="player" tabindex="0" role="group" data-lm-suppress-shortcuts="true">
    <div class="stage"></div>
    <div class="bar">
    <button name="play"></button>
    <button name="back" aria-label="One step back" title="One step back">\u2039</button>
    <button name="on" aria-label="One step on" title="One step on">\u203a</button>
    <input type="range" aria-label="Step"><output aria-live="off"></output>
    <select name="speed" aria-label="Speed" title="Speed"></select>
    <button name="in" aria-label="Zoom in" title="Zoom in (or Ctrl and the wheel)">+</button>
    <button name="out" aria-label="Zoom out" title="Zoom out">\u2212</button>
    <button name="fit" title="Show the whole map">Fit</button>
    </div>
    <div class="bar"><select name="train" aria-label="Train"></select><div class="details"></div></div>
    </div>`;

  /** @type {<T extends Element>(selector: string, type: { new (): T }) => T} */
  const find = (selector, type) => {
    const element = root.querySelector(selector);
    if (element instanceof type) return element;
    throw new Error(`The player lacks ${selector}`);
  };
  const player = find(".player", HTMLElement);
  const stage = find(".stage", HTMLElement);
  const slider = find("input", HTMLInputElement);
  const speed = find("[name=speed]", HTMLSelectElement);
  const picker = find("[name=train]", HTMLSelectElement);
  const playButton = find("[name=play]", HTMLElement);
  const counter = find("output", HTMLElement);
  const details = find(".details", HTMLElement);
  find("style", HTMLElement).textContent = script.dataset.style ?? "";
  player.setAttribute("aria-label", image.alt);
  player.style.width = `${Math.max(520, Number(image.getAttribute("width")))}px`;

  const bytes = Uint8Array.from(atob(image.src.slice(image.src.indexOf(",") + 1)), (letter) => letter.charCodeAt(0));
  stage.append(new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml").documentElement);
  const map = find("svg", SVGSVGElement);
  const moving = find("#moving", SVGElement);
  find("#clock", SVGElement).remove();
  /* The trains get a layer of their own, so that the rails are not painted again for each frame. */
  const layer = /** @type {SVGSVGElement} */ (map.cloneNode(false));
  layer.append(moving);
  stage.append(layer);

  const first = Number(moving.dataset.first);
  const steps = Number(moving.dataset.steps);
  const rate = Number(moving.dataset.rate);
  const phrases = [...find("#phrases", SVGElement).children].map((phrase) => phrase.textContent);
  const trains = /** @type {SVGElement[]} */ ([...moving.querySelectorAll("[data-train]")]);
  /* Seeking would rebuild every symbol in every frame, so the script switches them itself, and only when they change. */
  const switches = [...moving.querySelectorAll("use > animate")].map((animation) => {
    const list = (/** @type {string} */ name) => (animation.getAttribute(name) ?? "").split(";");
    const span = parseFloat(list("dur")[0]) * rate;
    const use = animation.parentElement;
    animation.remove();
    return { use, at: 0, looks: list("values"), times: list("keyTimes").map((share) => Number(share) * span) };
  });
  const route = find("#chosen", SVGElement);
  const names = find("#names", SVGElement);
  const nameSize = Number(names.getAttribute("font-size"));
  const trainLength = Number(moving.dataset.length);
  const { width, height } = map.viewBox.baseVal;
  const view = { x: 0, y: 0, zoom: 1 };
  let time = 0;
  let playing = false;
  let frame = 0;
  let hovered = "";

  slider.min = String(first);
  slider.max = String(first + steps);
  for (const factor of [0.25, 0.5, 1, 2, 4, 8]) speed.add(new Option(`${factor}\u00d7`, String(factor), false, factor === 1));
  picker.add(new Option("No train", ""));
  for (const train of trains) picker.add(new Option(train.dataset.name, train.dataset.train));

  /** @type {(value: number, least: number, most: number) => number} */
  const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

  /** @type {(element: Element, text: string) => void} */
  const write = (element, text) => {
    if (element.textContent !== text) element.textContent = text;
  };

  const describe = () => {
    const train = trains.find((candidate) => candidate.dataset.train === (hovered || picker.value));
    const href = train ? `#route${train.dataset.train}` : "#none";
    if (route.getAttribute("href") !== href) route.setAttribute("href", href);
    const log = (train?.dataset.log ?? "").split(" ").map((entry) => entry.split(":").map(Number));
    const [since, phrase] = log.filter(([step]) => step <= Math.round(time)).pop() ?? [0, 0];
    write(details, train ? `${train.dataset.name}: ${phrases[phrase]} since step ${first + since}. ${train.dataset.about}` : HINT);
  };

  /** @type {(step: number) => void} */
  const show = (step) => {
    time = clamp(step, 0, steps);
    layer.setCurrentTime(time / rate);
    for (const entry of switches) {
      const before = entry.at;
      while (entry.times[entry.at] > time) entry.at--;
      while (entry.times[entry.at + 1] <= time) entry.at++;
      if (entry.at !== before) entry.use?.setAttribute("href", entry.looks[entry.at]);
    }
    slider.value = String(first + Math.round(time));
    write(counter, `Step ${slider.value} of ${first + steps}`);
    describe();
  };

  /** @type {(on: boolean) => void} */
  const play = (on) => {
    cancelAnimationFrame(frame);
    playing = on;
    write(playButton, on ? "Pause" : "Play");
    show(on && time >= steps ? 0 : Math.round(time));
    let before = performance.now();
    /** @type {FrameRequestCallback} */
    const tick = (now) => {
      show(time + (clamp(now - before, 0, 250) / 1000) * rate * Number(speed.value));
      before = now;
      if (time < steps && host.isConnected) frame = requestAnimationFrame(tick);
      else play(false);
    };
    if (on) frame = requestAnimationFrame(tick);
  };

  /** @type {(step: number) => void} */
  const jump = (step) => {
    time = clamp(step, 0, steps);
    play(false);
  };

  /** @type {(right: number, down: number) => void} */
  const pan = (right, down) => {
    view.x = clamp(view.x + (right * width) / view.zoom, 0, width - width / view.zoom);
    view.y = clamp(view.y + (down * height) / view.zoom, 0, height - height / view.zoom);
    for (const svg of [map, layer]) svg.setAttribute("viewBox", `${view.x} ${view.y} ${width / view.zoom} ${height / view.zoom}`);
  };

  /** @type {(factor: number, x?: number, y?: number) => void} */
  const zoom = (factor, x = 0.5, y = 0.5) => {
    const before = view.zoom;
    view.zoom = clamp(before * factor, 1, 60);
    pan(x * (view.zoom / before - 1), y * (view.zoom / before - 1));
    /* On a large map trains are drawn larger than their cells, until there is room for their true size. */
    const size = Math.min(1, Math.max((0.86 * CELL) / trainLength, 1 / Math.sqrt(view.zoom)));
    for (const symbol of moving.querySelectorAll(".symbol")) symbol.setAttribute("transform", `scale(${size})`);
    route.setAttribute("stroke-width", String(0.6 * trainLength * size));
    names.setAttribute("font-size", String(nameSize / Math.sqrt(view.zoom)));
  };

  /** @type {Record<string, () => void>} */
  const commands = {
    play: () => play(!playing),
    back: () => jump(Math.round(time) - 1),
    on: () => jump(Math.round(time) + 1),
    start: () => jump(0),
    end: () => jump(steps),
    in: () => zoom(1.5),
    out: () => zoom(1 / 1.5),
    fit: () => zoom(0),
  };
  /** @type {Record<string, string>} */
  const keys = { " ": "play", ArrowLeft: "back", ArrowRight: "on", Home: "start", End: "end", "+": "in", "=": "in", "-": "out", 0: "fit" };
  /** @type {Record<string, number[]>} */
  const directions = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, -0.2], ArrowDown: [0, 0.2] };

  for (const button of root.querySelectorAll("button")) button.onclick = commands[button.name];
  slider.oninput = () => jump(Number(slider.value) - first);
  picker.onchange = describe;
  host.setAttribute("data-lm-suppress-shortcuts", "true");
  /* JupyterLab takes the focus back from what is clicked in an output, unless it does not hear of it. */
  for (const type of ["mousedown", "mouseup", "click", "focusin"]) host.addEventListener(type, (event) => event.stopPropagation());
  player.onkeydown = (event) => {
    const ownKey = event.target instanceof HTMLSelectElement || (event.target instanceof HTMLButtonElement && event.key === " ");
    if (ownKey || event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = event.shiftKey && directions[event.key];
    if (direction) pan(direction[0], direction[1]);
    else if (keys[event.key]) commands[keys[event.key]]();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  /** @type {(event: Event) => string} */
  const trainOf = (event) => {
    const group = event.target instanceof Element && event.target.closest("[data-train], [data-waiting]");
    return group instanceof SVGElement ? (group.dataset.train ?? group.dataset.waiting ?? "") : "";
  };
  stage.onpointerdown = (event) => {
    picker.value = trainOf(event) || picker.value;
    stage.setPointerCapture(event.pointerId);
    describe();
  };
  stage.onpointermove = (event) => {
    if (event.buttons) pan(-event.movementX / stage.clientWidth, -event.movementY / stage.clientHeight);
    hovered = trainOf(event);
    describe();
  };
  stage.onpointerleave = () => {
    hovered = "";
    describe();
  };
  /** @type {(event: MouseEvent, factor: number) => void} */
  const zoomAtPointer = (event, factor) => {
    const box = stage.getBoundingClientRect();
    event.preventDefault();
    zoom(factor, (event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  };
  stage.ondblclick = (event) => zoomAtPointer(event, 2);
  /* The plain wheel still scrolls the page. */
  stage.addEventListener("wheel", (event) => (event.ctrlKey || event.metaKey) && zoomAtPointer(event, Math.exp(-event.deltaY / 300)), { passive: false });

  host.className = "flatland-player tex2jax_ignore mathjax_ignore";
  image.replaceWith(host);
  layer.pauseAnimations();
  play(false);
})();
