import { button, element, write } from "./dom.js";
/** @import { Session } from "./session.js" */

/** The buttons and the slider that move the clock. @param {Session} session */
export function clockControls(session) {
  const { first, last } = session.scene;
  const play = element("button", { class: "play" });
  const slider = element("input", { type: "range", "aria-label": "Step", min: String(first), max: String(last) });
  const counter = element("output", { "aria-live": "off" });
  const paces = [0.25, 0.5, 1, 2, 4, 8].map((pace) => new Option(`${pace}\u00d7`, String(pace), false, pace === 1));
  const pace = element("select", { "aria-label": "Speed", title: "Speed" }, ...paces);
  play.onclick = () => session.play(!session.playing);
  slider.oninput = () => session.jump(Number(slider.value));
  pace.onchange = () => (session.pace = Number(pace.value));
  session.on(["playing"], () => write(play, session.playing ? "Pause" : "Play"));
  session.on(["time"], () => {
    if (slider.valueAsNumber !== session.step) slider.valueAsNumber = session.step;
    write(counter, session.units.clock ? session.units.bare(session.step) : `Step ${session.step} of ${last}`);
  });
  const back = button("\u2039", "One step back", () => session.jump(session.step - 1));
  const on = button("\u203a", "One step on", () => session.jump(session.step + 1));
  return [play, back, on, slider, counter, pace];
}

/** A field that finds a train by its name, or on Enter by a part of it. @param {Session} session */
export function finder(session) {
  const field = element("input", { type: "search", list: "names", placeholder: "Find a train", "aria-label": "Find a train" });
  const names = element("datalist", { id: "names" }, ...session.trains.map((train) => new Option(train.name)));
  /** @type {(fits: (name: string, typed: string) => boolean) => import("./run.js").Run | undefined} */
  const find = (fits) => session.trains.find((train) => fits(train.name.toLowerCase(), field.value.trim().toLowerCase()));
  const exact = () => session.trains.find((train) => train.name === field.value) ?? find((name, typed) => name === typed);
  field.oninput = () => {
    field.setCustomValidity("");
    if (exact() || field.value === "") session.choose(exact(), field);
  };
  field.onkeydown = (event) => {
    if (event.key !== "Enter" || field.value === "") return;
    const train = exact() ?? find((name, typed) => name.includes(typed));
    field.setCustomValidity(train ? "" : `No train has "${field.value}" in its name.`);
    if (field.reportValidity()) session.choose(train);
  };
  session.on(["choice"], () => {
    if (session.chosenIn !== field) field.value = session.chosen?.name ?? "";
  });
  return { field, names };
}
