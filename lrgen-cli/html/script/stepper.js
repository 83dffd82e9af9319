// Replays the steps that the parser's driver took on the input, forwards and backwards.

import { conflictAt, data, isTerminal, symbolInto, tableRow, upTo } from "./data.js";
import { button, centre, fill, html, scroller, section } from "./dom.js";
import { itemView, stateLink, symbolView } from "./notation.js";
import { route } from "./routes.js";
import { allColumns, matrixView } from "./table.js";
import { forestView, markTree, symbolTree } from "./tree.js";

/** @import { Parse, Step } from "./data.js" */
/** @import { Tree } from "./tree.js" */

/**
 * The stacks of all steps share their lower entries, so any step can be shown at once.
 * @typedef {{state: number, tree: Tree | null, below: Entry | null}} Entry
 */

/** How much of the stack, and of the input on each side of the lookahead, is on show. */
const WINDOW = 40;
/** A larger table shows only the rows and the columns that a step is about. */
const SMALL_TABLE = 16;

/**
 * The top entries of a stack, the lowest first.
 * @param {Entry} top
 * @param {number} count
 */
function topEntries(top, count) {
  const entries = [];
  for (let /** @type {Entry | null} */ at = top; at && entries.length < count; at = at.below) {
    entries.push(at);
  }
  return entries.reverse();
}

/** @param {Step} step */
const reducedRule = ([, , , action]) => (action[0] === "r" ? Number(action.slice(1)) : null);

/**
 * The entries that a step pops, and the one that it leaves on top.
 * @param {Entry} top
 * @param {Step} step
 */
function handle(top, step) {
  const rule = reducedRule(step);
  const [base, ...popped] = topEntries(top, (rule === null ? 0 : data.rules[rule][1].length) + 1);
  return { base, popped };
}

/**
 * The stack before each step.
 * @param {Parse} parse
 */
function replay({ entry, steps }) {
  /** @type {Entry} */
  let top = { state: entry, tree: null, below: null };
  return steps.map((step) => {
    const [before, pushed] = [top, step[4]];
    if (pushed === null) return before;
    const { base, popped } = handle(top, step);
    const children = popped.flatMap(({ tree }) => tree ?? []);
    if (children.length === 0 && reducedRule(step) !== null) children.push(markTree("ε"));
    top = { state: pushed, tree: symbolTree(symbolInto(pushed), children), below: base };
    return before;
  });
}

/** @type {(top: Entry, step: Step) => HTMLElement[]} */
function stackView(top, step) {
  const [entries, { popped }] = [topEntries(top, WINDOW), handle(top, step)];
  const cells = entries.map((entry) =>
    html(
      "span",
      { class: popped.includes(entry) ? "tile handle" : "tile" },
      entry.below ? symbolView(symbolInto(entry.state)) : "\u00a0",
      stateLink(entry.state),
    ),
  );
  return entries[0].below ? [html("span", { class: "tile" }, "…"), ...cells] : cells;
}

/** @type {(tokens: number[], position: number) => HTMLElement[]} */
function inputView(tokens, position) {
  const first = Math.max(0, position - WINDOW);
  const shown = [...tokens, 0].slice(first, position + WINDOW);
  const tiles = shown.map((terminal, i) => {
    const role = ["read", "lookahead", "unread"][Math.sign(first + i - position) + 1];
    return html("span", { class: `tile ${role}` }, symbolView(terminal));
  });
  /** @param {boolean} needed */
  const ellipsis = (needed) => (needed ? [html("span", { class: "tile" }, "…")] : []);
  return [...ellipsis(first > 0), ...tiles, ...ellipsis(position + WINDOW <= tokens.length)];
}

/** @type {(step: Step, error: string | null) => (HTMLElement | string)[]} */
function actionView(step, error) {
  const [, , lookahead, action, pushed] = step;
  if (pushed === null) {
    const verdict = error === null ? "accept" : "error";
    return [html("b", { class: verdict }, verdict), ": ", error ?? "the input is a sentence"];
  }
  const rule = reducedRule(step);
  return [
    html(
      "b",
      { class: action[0] === "s" ? "shift" : "reduce" },
      rule === null ? "shift" : "reduce",
    ),
    " ",
    rule === null ? html("code", {}, symbolView(lookahead)) : itemView(rule),
    " and go to ",
    stateLink(pushed, `state ${pushed}`),
  ];
}

/**
 * A remark on a step at which the parser forks. The steps on show are those of one reading.
 * @type {(step: Step, error: string | null) => HTMLElement | false}
 */
function forkView([state, , lookahead], error) {
  const fork = conflictAt(state, lookahead);
  if (!fork?.forks) return false;
  const cell = html(
    "a",
    { href: `#conflict-${data.conflicts.indexOf(fork)}` },
    fork.rivals.join("/"),
  );
  const outcome = error === null ? "The steps go on with the reading that wins." : "";
  return html("p", { id: "fork" }, "The parser forks here, and follows ", cell, ". ", outcome);
}

/** @type {(top: Entry, step: Step) => HTMLElement} */
function cellsInUse(top, step) {
  const [state, , lookahead, , pushed] = step;
  /** @type {[number, number][]} */
  const cells = [[state, lookahead]];
  if (pushed !== null && !isTerminal(symbolInto(pushed))) {
    cells.push([handle(top, step).base.state, symbolInto(pushed)]);
  }
  if (data.states.length <= SMALL_TABLE && allColumns.length <= SMALL_TABLE) {
    return matrixView(upTo(data.states.length), allColumns, cells);
  }
  const wanted = new Set([
    ...cells.map((cell) => cell[1]),
    ...[...tableRow(state).keys()].slice(0, 6),
  ]);
  const states = [...new Set(cells.map((cell) => cell[0]))];
  return matrixView(
    states,
    allColumns.filter((symbol) => wanted.has(symbol)),
    cells,
  );
}

/** @param {Parse} parse */
export function stepperSection(parse) {
  const { steps, tokens, error } = parse;
  const [stacks, last] = [replay(parse), steps.length - 1];
  const [stack, input] = [html("dd", { id: "stack" }), html("dd", { id: "input" })];
  const action = html("dd", { id: "action", "aria-live": "polite" });
  const [table, tree] = [scroller("Cells in use"), scroller("Parse tree")];
  const slider = html("input", { type: "range", min: 0, max: last, "aria-label": "Step" });
  const counter = html("output", { id: "counter" });
  let current = 0;

  /** @param {number} index is clamped to the steps that exist */
  function show(index) {
    current = Math.min(Math.max(index, 0), last);
    const [step, top] = [steps[current], stacks[current]];
    slider.valueAsNumber = current;
    fill(counter, `Step ${current + 1} of ${steps.length}`);
    fill(stack, stackView(top, step));
    fill(input, inputView(tokens, step[1]));
    const isCutOff = current === last && step[4] !== null;
    const failure = isCutOff && html("p", { class: "error" }, error);
    fill(action, actionView(step, error), forkView(step, error), failure);
    fill(table, cellsInUse(top, step));
    const roots = topEntries(top, WINDOW).flatMap((entry) => entry.tree ?? []);
    const empty = html("p", { class: "faint" }, "The tree grows here, from its leaves up.");
    fill(tree, roots.length > 0 ? forestView("Parse tree", roots, top.tree) : empty);
    centre(table.querySelector("[aria-current] .marked"));
    centre(tree.querySelector("g.marked"));
  }
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  route("step", "parse", (number) => show(number - 1));
  show(0);

  /** @type {Record<string, () => void>} */
  const keys = {
    Home: () => show(0),
    ArrowLeft: () => show(current - 1),
    ArrowRight: () => show(current + 1),
    End: () => show(last),
  };
  const toolbar = html(
    "div",
    { class: "toolbar" },
    button("«", keys.Home, { "aria-label": "First step" }),
    button("‹ Back", keys.ArrowLeft),
    button("Next ›", keys.ArrowRight),
    button("»", keys.End, { "aria-label": "Last step" }),
    slider,
    counter,
    html("span", { class: "hint" }, html("kbd", {}, "←"), html("kbd", {}, "→"), " step"),
  );
  /** @type {(term: string, value: HTMLElement) => HTMLElement[]} */
  const fact = (term, value) => [html("dt", {}, term), value];
  const element = section(
    "parse",
    "Parse",
    toolbar,
    html(
      "dl",
      { class: "card configuration" },
      fact("input", input),
      fact("stack", stack),
      fact("next", action),
    ),
    html(
      "div",
      { class: "halves parse-views" },
      html("div", { class: "card" }, table),
      html("div", { class: "card picture" }, tree),
    ),
  );
  return { element, keys };
}
