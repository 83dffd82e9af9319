// The ACTION and GOTO table, a page at a time.

import { conflictAt, data, isTerminal, tableRow, terminals, upTo } from "./data.js";
import { centre, fill, html, pager, scroller, searchBox, section } from "./dom.js";
import { actionLink, matching, searchable, stateLink, symbolView } from "./notation.js";
import { route } from "./routes.js";

const ROWS = 50;
const COLUMNS = 60;

/** The symbols of the table's columns. */
export const allColumns = [...terminals, ...data.nonterminals.map(([symbol]) => symbol)];

/**
 * @param {number[]} states
 * @param {number[]} columns terminals first
 * @param {[state: number, symbol: number][]} marked cells
 */
export function matrixView(states, columns, marked) {
  const actionCount = columns.filter(isTerminal).length;
  /** @type {(title: string, colspan: number) => HTMLElement | false} */
  const half = (title, colspan) =>
    colspan > 0 &&
    html("th", { colspan, class: "edge-left", scope: "colgroup" }, html("span", {}, title));
  /** @param {number} place */
  const border = (place) => (place === 0 || place === actionCount ? "edge-left" : "");
  const head = html(
    "thead",
    {},
    html(
      "tr",
      { class: "halves-row" },
      html("td"),
      half("ACTION", actionCount),
      half("GOTO", columns.length - actionCount),
    ),
    html(
      "tr",
      {},
      html("th", { class: "faint" }, "state"),
      columns.map((symbol, place) =>
        html("th", { class: border(place), scope: "col" }, symbolView(symbol)),
      ),
    ),
  );
  const rows = states.map((state) => {
    const row = tableRow(state);
    const cells = columns.map((symbol, place) => {
      const isMarked = marked.some((cell) => cell[0] === state && cell[1] === symbol);
      const cell = cellView(state, symbol, row.get(symbol) ?? []);
      cell.className += ` ${border(place)}${isMarked ? " marked" : ""}`;
      return cell;
    });
    const current = marked[0]?.[0] === state && "true";
    return html(
      "tr",
      { "aria-current": current },
      html("th", { scope: "row" }, stateLink(state)),
      cells,
    );
  });
  // Thousands of tab stops would trap the keyboard. A state's details have the same links.
  const table = html("table", { class: "matrix" }, head, html("tbody", {}, rows));
  for (const link of table.querySelectorAll("td:not(.conflict) a"))
    link.setAttribute("tabindex", "-1");
  return table;
}

/**
 * @param {number} state
 * @param {number} symbol
 * @param {string[]} actions
 */
function cellView(state, symbol, actions) {
  const conflict = conflictAt(state, symbol);
  if (!conflict) return html("td", {}, actions.map(actionLink));
  const link = { href: `#conflict-${data.conflicts.indexOf(conflict)}`, title: conflict.kind };
  const classes = conflict.forks ? "conflict forked" : "conflict";
  return html("td", { class: classes }, html("a", link, actions.join("/")));
}

export function tableSection() {
  const [box, pagers] = [scroller("Parsing table"), html("span", { class: "toolbar" })];
  const names = allColumns.map((symbol) => searchable(data.symbols[symbol]));
  const isWide = allColumns.length > COLUMNS;
  const search = searchBox("Filter columns", () => draw(firstRow));
  let firstRow = 0;

  /**
   * @param {number} row
   * @param {number} column
   * @param {[number, number] | null} cell if given, it is marked, and its column is on the page
   */
  function draw(row, column = 0, cell = null) {
    firstRow = row - (row % ROWS);
    const states = upTo(Math.min(ROWS, data.states.length - firstRow)).map((i) => firstRow + i);
    const used = new Set(states.flatMap((state) => [...tableRow(state).keys()]));
    const found = new Set(matching(names, search.value.trim()));
    // A wide table leaves out the columns that are blank on this page, unless they are asked for.
    const columns = allColumns.filter((symbol, place) =>
      search.value.trim() ? found.has(place) : !isWide || used.has(symbol),
    );
    const place = cell ? Math.max(0, columns.indexOf(cell[1])) : column;
    const first = place - (place % COLUMNS);
    fill(box, matrixView(states, columns.slice(first, first + COLUMNS), cell ? [cell] : []));
    fill(
      pagers,
      pager("rows", firstRow, ROWS, data.states.length, (to) => draw(to)),
      pager("columns", first, COLUMNS, columns.length, (to) => draw(firstRow, to)),
    );
    box.scrollTo(0, 0);
    centre(box.querySelector(".marked") ?? box.querySelector("[aria-current] th"));
  }

  const goTo = html("input", { type: "number", min: 0, max: data.states.length - 1 });
  /** @type {(state: number, symbol?: number) => void} */
  const show = (state, symbol = -1) => data.states[state] && draw(state, 0, [state, symbol]);
  goTo.addEventListener("input", () => show(goTo.valueAsNumber));
  route("cell", "table", (state, symbol) => {
    search.value = "";
    show(state, symbol);
  });
  draw(0);
  const tall = data.states.length > ROWS && html("label", {}, "State ", goTo);
  return section(
    "table",
    "Table",
    (isWide || tall) && html("div", { class: "toolbar" }, isWide && search, tall, pagers),
    html("div", { class: "card snug" }, box),
  );
}
