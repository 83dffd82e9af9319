// One state in full: the way to it, its items, and its row of the table.

import { conflictsByState, data, firstVariables, isTerminal, members } from "./data.js";
import { predecessors, rulesByLhs, symbolInto, tableRow } from "./data.js";
import { firstFew, html } from "./dom.js";
import { itemView, setView, stateLink, symbolView, variableLink } from "./notation.js";

/** @import { Conflict } from "./data.js" */
/** @import { Leaf } from "./dom.js" */

const SHOWN_ITEMS = 16;
const SHOWN_LINKS = 16;

/** @param {number} index */
export function stateView(index) {
  const remark = !data.states[index].reachable && "unreachable after precedence";
  const facts = [...conflictFacts(index), ...actionFacts(index), ...wayFacts(index)];
  return [
    html("h3", {}, `State ${index}`, remark && html("span", { class: "badge" }, remark)),
    html("div", { class: "items" }, itemRows(index)),
    html(
      "dl",
      {},
      facts
        .filter(([, content]) => content.length > 0)
        .map(([term, content]) => [html("dt", { class: term }, term), html("dd", {}, content)]),
    ),
  ];
}

/** @param {number} index */
function itemRows(index) {
  const { kernel, closure } = data.states[index];
  const closures = data.symbolic?.closures[index];
  /** @type {(kind: string, item: Leaf, symbolic: Leaf, set: number | null) => HTMLElement} */
  const row = (kind, item, symbolic, set) =>
    html(
      "div",
      { class: kind },
      item,
      html("span", {}, symbolic),
      html("span", {}, set !== null && setView(set)),
    );
  const kernelRows = kernel.map(([rule, dot, set], i) => () => {
    const x = variableLink(firstVariables()[index] + i);
    const symbolic = closures ? html("code", { class: "set" }, "{", x, "}") : null;
    return row("kernel", itemView(rule, dot), symbolic, set);
  });
  const closureRows = closure.flatMap(([member, set], i) =>
    (rulesByLhs.get(member) ?? []).map(
      (rule) => () =>
        row("closure", itemView(rule, 0), closures ? setView(...closures[i]) : null, set),
    ),
  );
  const headings = ["Item", closures ? "Symbolic" : "", kernel[0][2] === null ? "" : "Lookaheads"];
  return [
    html(
      "div",
      { class: "headings" },
      headings.map((text) => html("span", {}, text)),
    ),
    ...firstFew([...kernelRows, ...closureRows], SHOWN_ITEMS, (draw) => draw()),
  ];
}

/** @typedef {[term: string, content: Leaf[]]} Fact */

/**
 * @param {number} index
 * @returns {Fact[]}
 */
function conflictFacts(index) {
  /** @param {Conflict} conflict */
  const link = (conflict) => {
    const href = `#conflict-${data.conflicts.indexOf(conflict)}`;
    const rivals = ` ${conflict.rivals.join("/")}`;
    return html("a", { href, class: "chip" }, symbolView(conflict.terminal), rivals);
  };
  /** @param {boolean} forks */
  const cells = (forks) => (conflictsByState.get(index) ?? []).filter((it) => it.forks === forks);
  return [
    ["conflict", firstFew(cells(false), SHOWN_LINKS, link)],
    ["fork", firstFew(cells(true), SHOWN_LINKS, link)],
  ];
}

/**
 * @param {number} index
 * @returns {Fact[]}
 */
function actionFacts(index) {
  const { targets, removed, reductions, accepts, settled } = data.states[index];
  const [gone, row] = [new Set(members(removed)), tableRow(index)];
  /** @param {boolean} terminal */
  const transitions = (terminal) =>
    firstFew(
      targets.filter((to) => isTerminal(symbolInto(to)) === terminal && !gone.has(symbolInto(to))),
      SHOWN_LINKS,
      (to) =>
        html("a", { href: `#state-${to}`, class: "chip" }, symbolView(symbolInto(to)), ` ${to}`),
    );
  /** @type {Record<string, string>} */
  const outcomes = { s: " shifts", a: " shifts", r: " reduces", e: " is an error" };
  const verdicts = firstFew(
    settled,
    SHOWN_LINKS,
    (terminal) => [
      html("code", {}, symbolView(terminal)),
      outcomes[row.get(terminal)?.[0][0] ?? "e"],
    ],
    ", ",
  );
  return [
    ["shift", transitions(true)],
    [
      "reduce",
      reductions.map(([rule, set]) => html("div", {}, itemView(rule), " on ", setView(set))),
    ],
    ["accept", accepts ? ["on ", html("code", {}, symbolView(0))] : []],
    ["goto", transitions(false)],
    ["precedence", verdicts],
  ];
}

/**
 * @param {number} index
 * @returns {Fact[]}
 */
function wayFacts(index) {
  const way = [];
  for (let state = index; state >= data.entryCount; state = predecessors()[state][0]) {
    way.push(state);
  }
  const symbols = firstFew(
    way.reverse(),
    40,
    (state) =>
      html(
        "a",
        { href: `#state-${state}`, title: `state ${state}` },
        symbolView(symbolInto(state)),
      ),
    " ",
  );
  return [
    ["after", way.length > 0 ? [html("code", {}, symbols)] : []],
    ["from", firstFew(predecessors()[index], SHOWN_LINKS, (state) => stateLink(state), ", ")],
  ];
}
