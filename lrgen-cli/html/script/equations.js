// The symbolic automaton's equations, their classes, the reduced system and its dependency graph.

import { data, firstVariables, groupBy, members, upTo } from "./data.js";
import { fill, firstFew, html, pagedTable, pager, scroller, searchBox, section } from "./dom.js";
import { graphView } from "./graph.js";
import { itemView, setView, stateLink, unionView, variableLink } from "./notation.js";
import { route } from "./routes.js";

/** @import { System } from "./data.js" */

/** A larger dependency graph is drawn around one variable at a time. */
const MAX_VERTICES = 24;
const MAX_DEPENDENCIES = 50;
const SHOWN_DEPENDENCIES = 8;

/** @param {System} system */
export function equationsSection(system) {
  const variables = upTo(system.values.length);
  const classes = groupBy(variables, (x) => system.classes[x]);
  const headings = ["Variable", "State", "Kernel item", "Equation", "Class", "Value"];
  const equations = pagedTable("equations", headings, (/** @type {number} */ x) =>
    equationCells(system, x),
  );
  const reduced = pagedTable(
    "classes",
    ["Variable", "Reduced equation", "Its class"],
    (/** @type {System["reduced"][number]} */ [x, right]) => [
      html("code", {}, variableLink(x)),
      setView(...right),
      html("code", { class: "set" }, firstFew(classes.get(x) ?? [], 8, variableLink, ", ")),
    ],
  );
  const graph = html("div", { class: "card picture" });

  /** @type {(x: number, marked: boolean) => void} */
  const show = (x, marked) => {
    if (!(x in system.values)) return;
    const vertex = system.reduced.findIndex(([other]) => other === system.classes[x]);
    equations.show(variables, x, marked);
    reduced.show(system.reduced, Math.max(vertex, 0), marked && vertex >= 0);
    drawDependencies(graph, system.reduced, system.classes[x] ?? 0);
  };
  show(0, false);
  route("x", "equations", (x) => show(x, true));
  const search = searchBox("Go to a variable: x5", (text) =>
    show(Number(text.replace("x", "")), true),
  );
  return section(
    "equations",
    "Equations",
    html(
      "p",
      {},
      "Each kernel item has a variable for its lookaheads. Its equation unites what the " +
        "transitions into its state bring.",
    ),
    variables.length > 20 && html("div", { class: "toolbar" }, search),
    equations.element,
    html("h3", {}, "The reduced system and its dependency graph"),
    html(
      "p",
      {},
      "Reducing variables are set aside, and a variable that only copies another joins " +
        "its class. An arrow leads to a variable on the right side.",
    ),
    html("div", { class: "halves" }, reduced.element, graph),
  );
}

/**
 * @param {System} system
 * @param {number} x
 */
function equationCells({ equations, classes, values }, x) {
  const state = firstVariables().findLastIndex((first) => first <= x);
  const [rule, dot] = data.states[state].kernel[x - firstVariables()[state]];
  const representative = classes[x];
  return [
    html("code", { class: "variable" }, `x${x}`),
    stateLink(state),
    itemView(rule, dot),
    unionView(equations[x]),
    representative === null
      ? html("span", { class: "faint" }, "reducing")
      : html("code", {}, variableLink(representative)),
    setView(values[x]),
  ];
}

/**
 * @param {HTMLElement} card
 * @param {System["reduced"]} reduced
 * @param {number} focus a variable of the reduced system
 * @param {number} start the first of its neighbours on show, if the graph is large
 */
function drawDependencies(card, reduced, focus, start = 0) {
  const rightSides = new Map(reduced);
  const all = reduced.flatMap(([from, [, others]]) => others.map((to) => ({ from, to })));
  const isSmall = reduced.length <= MAX_VERTICES && all.length <= MAX_DEPENDENCIES;
  const near = [
    ...all.filter(({ from }) => from === focus),
    ...all.filter(({ to }) => to === focus),
  ];
  const edges = isSmall ? all : near.slice(start, start + SHOWN_DEPENDENCIES);
  const ends = edges.flatMap(({ from, to }) => [from, to]);
  const vertices = isSmall ? [...rightSides.keys()] : [...new Set([focus, ...ends])];
  const nodes = vertices.map((x) => {
    const ground = members(rightSides.get(x)?.[0] ?? 0).map((terminal) => data.symbols[terminal]);
    const classes = !isSmall && x === focus ? "selected" : "";
    return { title: `x${x}`, lines: [`init {${ground.join(", ")}}`], href: `#x-${x}`, classes };
  });
  const arrows = edges.map(({ from, to }) => ({
    from: vertices.indexOf(from),
    to: vertices.indexOf(to),
    label: "",
    classes: "",
  }));
  /** @param {number} to */
  const turn = (to) => drawDependencies(card, reduced, focus, to);
  fill(
    card,
    scroller("Dependency graph", graphView("Dependency graph", nodes, arrows)),
    !isSmall &&
      html(
        "div",
        { class: "footer" },
        `Around x${focus} `,
        pager("edges", start, SHOWN_DEPENDENCIES, near.length, turn),
      ),
  );
}
