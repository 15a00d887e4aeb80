import { button, element } from "./dom.js";
import { mount } from "./mount.js";

/** @typedef {{name: string, numeric: boolean, texts: string[], numbers?: number[]}} Column */
/** @typedef {{columns: Column[], rowsOnAPage: number, whole: boolean, size: string}} TableData It is whole if it has all rows. */

/**
 * Compares rows by a column. Empty cells come last in both directions, and "Train 2" comes before "Train 10".
 * @type {(column: Column, sign: number) => (one: number, other: number) => number}
 */
const byColumn = ({ texts, numeric, numbers }, sign) => {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const values = numbers ?? texts;
  return (one, other) =>
    Number(texts[one] === "") - Number(texts[other] === "") ||
    sign * (numeric ? Number(values[one]) - Number(values[other]) : compare(texts[one], texts[other]));
};

/* A table with pages, whose headings sort it: upwards, downwards, and then as it was. */
mount((/** @type {TableData} */ { columns, rowsOnAPage, whole, size }) => {
  const rows = [...(columns[0]?.texts ?? []).keys()];
  const state = { order: rows, first: 0, length: rowsOnAPage, column: -1, sign: 0 };
  const body = element("tbody");
  const position = element("span");
  const back = button("\u2039", "Previous page", () => show(state.first - state.length));
  const on = button("\u203a", "Next page", () => show(state.first + state.length));
  const end = button("\u00bb", "Last page", () => show(Math.floor((rows.length - 1) / state.length) * state.length));
  const all = button("All", "Show all rows, or pages", () => {
    state.length = state.length === rowsOnAPage ? rows.length : rowsOnAPage;
    all.textContent = state.length === rowsOnAPage ? "All" : "Pages";
    show(0);
  });
  const aligned = (/** @type {Column} */ column) => ({ style: `white-space:nowrap;text-align:${column.numeric ? "right" : "left"}` });
  const headings = columns.map((column, nth) => {
    const sorter = element("button", { title: "Sort", style: "all:unset;cursor:pointer;outline:revert" }, column.name);
    sorter.onclick = () => {
      state.sign = state.column !== nth || state.sign === 0 ? 1 : state.sign === 1 ? -1 : 0;
      state.column = nth;
      state.order = state.sign === 0 ? rows : [...rows].sort(byColumn(column, state.sign));
      show(0);
    };
    return element("th", aligned(column), whole ? sorter : column.name, element("span"));
  });

  /** @param {number} first */
  function show(first) {
    state.first = first;
    const page = state.order.slice(first, first + state.length);
    body.replaceChildren(...page.map((row) => element("tr", {}, ...columns.map((column) => element("td", aligned(column), column.texts[row])))));
    headings.forEach((heading, nth) => {
      const sign = nth === state.column ? state.sign : 0;
      heading.setAttribute("aria-sort", ["descending", "none", "ascending"][sign + 1]);
      heading.lastChild?.replaceWith(element("span", { "aria-hidden": "true" }, [" \u25bc", "", " \u25b2"][sign + 1]));
    });
    position.textContent = ` Page ${first / state.length + 1} of ${Math.ceil(rows.length / state.length)} `;
    back.disabled = first === 0;
    on.disabled = end.disabled = first + state.length >= rows.length;
  }

  show(0);
  const table = element("table", { style: "margin:0 0 4px 0;white-space:nowrap" }, element("thead", {}, element("tr", {}, ...headings)), body);
  const pager = rows.length > rowsOnAPage ? [back, position, on, " ", end, " ", all, " "] : [];
  const foot = element("div", { style: "font-size:0.9em" }, ...pager, element("span", { style: "opacity:0.75" }, size));
  return element("div", { class: "flatland-table" }, element("div", { style: "overflow-x:auto" }, table), foot);
});
