// Symbols, items, sets and actions, written as in the paper.

import { data, isTerminal, members, rulesByLhs } from "./data.js";
import { firstFew, html } from "./dom.js";

/** @import { Leaf } from "./dom.js" */
/** @import { SymbolicSet } from "./data.js" */

const SHOWN_MEMBERS = 8;
/** An item shows this many symbols on each side of its dot. */
const REACH = 24;

/** @param {number} symbol */
export const symbolClass = (symbol) => (isTerminal(symbol) ? "terminal" : "nonterminal");

/** @param {number} symbol */
export function symbolView(symbol) {
  return html("span", { class: symbolClass(symbol) }, data.symbols[symbol]);
}

/**
 * A nonterminal links to its rules.
 * @param {number} symbol
 */
export function symbolLink(symbol) {
  if (isTerminal(symbol)) return symbolView(symbol);
  const href = `#rule-${rulesByLhs.get(symbol)?.[0]}`;
  return html("a", { href, class: "nonterminal", tabindex: -1 }, data.symbols[symbol]);
}

/** @type {(state: number, text?: string) => HTMLElement} */
export const stateLink = (state, text = `${state}`) => html("a", { href: `#state-${state}` }, text);

/** @param {number} x */
export const variableLink = (x) => html("a", { href: `#x-${x}`, class: "variable" }, `x${x}`);

/**
 * The words of an item, or of a rule if there is no dot.
 * @template T
 * @param {number} rule
 * @param {number | null} dot
 * @param {(symbol: number) => T} symbol
 * @param {(text: string) => T} mark
 */
function itemWords(rule, dot, symbol, mark) {
  const [lhs, rhs] = data.rules[rule];
  const head = [symbol(lhs), mark("→")];
  if (dot === null) return [...head, ...(rhs.length > 0 ? rhs.map(symbol) : [mark("ε")])];
  return [
    ...head,
    ...(dot > REACH ? [mark("…")] : []),
    ...rhs.slice(Math.max(0, dot - REACH), dot).map(symbol),
    mark("•"),
    ...rhs.slice(dot, dot + REACH).map(symbol),
    ...(rhs.length > dot + REACH ? [mark("…")] : []),
  ];
}

/** @type {(rule: number, dot?: number | null) => string} */
export const itemText = (rule, dot = null) =>
  itemWords(rule, dot, (symbol) => data.symbols[symbol], String).join(" ");

/**
 * @param {number} rule
 * @param {number | null} dot
 * @param {(symbol: number) => HTMLElement} symbol
 */
export function itemView(rule, dot = null, symbol = symbolLink) {
  /** @param {string} text */
  const mark = (text) => html("span", { class: text === "•" ? "dot" : "faint" }, text);
  const words = itemWords(rule, dot, symbol, mark);
  return html(
    "code",
    {},
    words.map((word, i) => [i > 0 && " ", word]),
  );
}

/**
 * @param {number} set
 * @param {number[]} variables
 * @param {boolean} nullable whether the set also holds ε
 */
export function setView(set, variables = [], nullable = false) {
  /** @type {(() => Leaf)[]} */
  const parts = [
    ...members(set).map((terminal) => () => symbolView(terminal)),
    ...variables.map((x) => () => variableLink(x)),
    ...(nullable ? [() => "ε"] : []),
  ];
  const shown = firstFew(parts, SHOWN_MEMBERS, (part) => part(), ", ");
  return html("code", { class: "set" }, "{", shown, "}");
}

/** @param {SymbolicSet[]} sets */
export const unionView = (sets) =>
  html(
    "code",
    { class: "set" },
    sets.map((set, i) => [i > 0 && " ∪ ", setView(...set)]),
  );

/**
 * An entry of the table, linked to the state or the rule that it names.
 * @param {string} action
 */
export function actionLink(action) {
  if (action === "acc") return html("span", { class: "accept" }, action);
  if (action === "err") return html("span", { class: "error", title: "%nonassoc" }, action);
  const number = Number(action.slice(1));
  if (action[0] === "g") return html("a", { href: `#state-${number}`, class: "goto" }, `${number}`);
  return action[0] === "s"
    ? html("a", { href: `#state-${number}`, class: "shift" }, action)
    : html("a", { href: `#rule-${number}`, class: "reduce", title: itemText(number) }, action);
}

/**
 * Text as searches compare it: quotes and case do not count, and arrows and dots can be typed.
 * @param {string} text
 */
export function searchable(text) {
  const words = text
    .toLowerCase()
    .split(/\s+/)
    .map((word) => {
      if (word === "->") return "→";
      return word === "." || word === "•" ? "." : word.replace(/^(['"])(.+)\1$/, "$2");
    });
  return words.join(" ");
}

/**
 * Finds the texts that hold a query, those with it as whole words first.
 * @param {string[]} texts made `searchable`
 * @param {string} query
 */
export function matching(texts, query) {
  const wanted = searchable(query);
  const found = [...texts.keys()].filter((index) => texts[index].includes(wanted));
  const whole = new Set(found.filter((index) => ` ${texts[index]} `.includes(` ${wanted} `)));
  return [...whole, ...found.filter((index) => !whole.has(index))];
}
