// The report's data, as `src/report/html/data.rs` writes it, and what follows from it.
// Symbols, rules, states, variables and sets of terminals are all indices.

import { lazy } from "./dom.js";

/**
 * @typedef {object} State
 * @property {number | null} symbol of the transitions into it
 * @property {[rule: number, dot: number, lookaheads: number | null][]} kernel
 * @property {[nonterminal: number, lookaheads: number | null][]} closure
 * @property {number[]} targets of its transitions
 * @property {[rule: number, lookaheads: number][]} reductions with the terminals that they won
 * @property {number} removed the set of terminals whose shifts precedence has removed
 * @property {number[]} settled the terminals on which precedence has decided
 * @property {number[]} errors the terminals that `%nonassoc` forbids
 * @property {boolean} accepts
 * @property {boolean} reachable
 */

/**
 * @typedef {object} Derivation
 * @property {number | null} reduces the rule that it reduces at the dot; `null` if it shifts
 * @property {number} dot the number of leaves before the conflict
 * @property {[symbol: number, depth: number, rule: number | null][]} nodes in preorder
 */

/**
 * @typedef {object} Conflict
 * @property {number} state
 * @property {number} terminal
 * @property {string} kind
 * @property {boolean} forks whether the parser follows all the actions
 * @property {string[]} rivals such as `s6` and `r5`, the table's choice first
 * @property {"ambiguous" | "lalr-merge" | "slr-follow" | "undetermined"} cause
 * @property {Derivation[]} readings
 * @property {string[]} fixes
 */

/** @typedef {[ground: number, variables: number[]]} SymbolicSet */

/**
 * @typedef {object} System
 * @property {SymbolicSet[][]} closures by state and by member of its closure
 * @property {SymbolicSet[][]} equations by variable: the sets whose union is its right side
 * @property {(number | null)[]} classes by variable; `null` for a reducing one
 * @property {[variable: number, right: SymbolicSet][]} reduced
 * @property {number[]} values by variable
 */

/**
 * @typedef {[state: number, position: number, lookahead: number, action: string,
 *   pushed: number | null]} Step
 * @typedef {{entry: number, tokens: number[], steps: Step[], error: string | null}} Parse
 */

/**
 * @typedef {object} Data
 * @property {string} title
 * @property {string} summary
 * @property {number} terminalCount symbol 0 is the end marker, and nonterminals follow terminals
 * @property {number} entryCount the first rules and states belong to the entry points
 * @property {string[]} symbols
 * @property {[lhs: number, rhs: number[]][]} rules
 * @property {[symbol: number, nullable: boolean, first: number, follow: number][]} nonterminals
 * @property {[title: string, svg: string | null][]} diagrams of the rules as they were written
 * @property {State[]} states
 * @property {Conflict[]} conflicts the forks come last
 * @property {{severity: string, code: string, text: string}[]} diagnostics
 * @property {System | null} symbolic
 * @property {Parse | null} parse
 * @property {string[]} sets hexadecimal digit `i` holds terminals `4i` to `4i + 3`
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {number} count */
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** @param {number} symbol */
export const isTerminal = (symbol) => symbol < data.terminalCount;

/** @param {number} target not an initial state */
export const symbolInto = (target) => data.states[target].symbol ?? 0;

/** All terminals, with the end marker last as in the paper. */
export const terminals = [...upTo(data.terminalCount).slice(1), 0];

/** @param {number} set */
export function members(set) {
  const digits = data.sets[set];
  return terminals.filter((t) => (parseInt(digits[t >> 2] ?? "0", 16) >> (t & 3)) & 1);
}

/**
 * @template T, K
 * @param {T[]} values
 * @param {(value: T) => K} key
 */
export function groupBy(values, key) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const value of values) {
    const group = groups.get(key(value));
    if (group) group.push(value);
    else groups.set(key(value), [value]);
  }
  return groups;
}

export const rulesByLhs = groupBy(upTo(data.rules.length), (rule) => data.rules[rule][0]);
export const conflictsByState = groupBy(data.conflicts, (conflict) => conflict.state);

/** @type {(state: number, terminal: number) => Conflict | undefined} */
export const conflictAt = (state, terminal) =>
  conflictsByState.get(state)?.find((conflict) => conflict.terminal === terminal);

/**
 * What a state's cells with several actions make it: a conflict outweighs any forks.
 * @param {number} state
 */
export function contestIn(state) {
  const first = conflictsByState.get(state)?.[0];
  return first ? (first.forks ? "fork" : "conflict") : null;
}

/**
 * The classes that colour a state by its conflicts or forks.
 * @param {number} state
 */
export const contestClasses = (state) =>
  ({ conflict: "conflicted", fork: "conflicted forked", none: "" })[contestIn(state) ?? "none"];

/** By state. The first is on a shortest way to it, since states are numbered breadth first. */
export const predecessors = lazy(() => {
  const sources = data.states.map(() => /** @type {number[]} */ ([]));
  data.states.forEach((state, from) => state.targets.forEach((to) => sources[to].push(from)));
  return sources;
});

/** By state: the variable of its first kernel item. */
export const firstVariables = lazy(() => {
  let next = 0;
  return data.states.map(({ kernel }) => (next += kernel.length) - kernel.length);
});

/**
 * A row of ACTION and GOTO: by symbol, `s6`, `r5`, `acc`, `err` or `g2`, or several in a conflict.
 * @param {number} index
 */
export function tableRow(index) {
  const state = data.states[index];
  /** @type {Map<number, string[]>} */
  const row = new Map();
  for (const target of state.targets) {
    row.set(symbolInto(target), [(isTerminal(symbolInto(target)) ? "s" : "g") + target]);
  }
  for (const terminal of members(state.removed)) row.delete(terminal);
  for (const terminal of state.errors) row.set(terminal, ["err"]);
  for (const [rule, lookaheads] of state.reductions) {
    for (const terminal of members(lookaheads)) row.set(terminal, [`r${rule}`]);
  }
  if (state.accepts) row.set(0, ["acc"]);
  for (const { terminal, rivals } of conflictsByState.get(index) ?? []) row.set(terminal, rivals);
  return row;
}
