export const INK = "#22272eff";
export const MUTED = "#66707aff";
export const GRID = "#e6e9ecff";
export const PAPER = "#ffffffff";
export const HIGHLIGHT = "#56b4e999";

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => (document.body.dataset.jpThemeLight ?? String(!darkSystem.matches)) === "false";

/** The page holds a theme only weakly, so that a view which has left the page can be freed. @param {WeakRef<Theme>} held */
function follow(held) {
  const update = () => {
    const theme = held.deref();
    if (!theme) return;
    theme.dark = isDark();
    theme.changed();
  };
  darkSystem.addEventListener("change", update);
  new MutationObserver(update).observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
}

/** Follows JupyterLab's theme, or outside it the system's, and gives each colour of a picture its counterpart in the dark. */
export class Theme {
  dark = false;
  /** @type {Map<string, string>} */
  #inTheDark = new Map();

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.dark = isDark();
    follow(new WeakRef(this));
  }

  /** @param {string} color As #rrggbbaa. */
  shade(color) {
    if (!this.dark) return color;
    const known = this.#inTheDark.get(color) ?? counterpart(color);
    this.#inTheDark.set(color, known);
    return known;
  }
}

/**
 * Greys swap light for dark. Colours keep their hue, and the dark ones are lightened.
 * @type {(color: string) => string}
 */
const counterpart = (color) => {
  const [red, green, blue, alpha] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2), 16));
  const most = Math.max(red, green, blue);
  const least = Math.min(red, green, blue);
  const lightness = (most + least) / 2;
  const shift = most - least < 45 ? 17 + (255 - lightness) * 0.93 - lightness : Math.max(0, 125 - lightness);
  return `rgb(${red + shift} ${green + shift} ${blue + shift} / ${alpha / 255})`;
};
