// The drawing of the automaton, or of one state's neighbours.

import { contestClasses, contestIn, data, isTerminal, members } from "./data.js";
import { predecessors, symbolInto } from "./data.js";
import { upTo } from "./data.js";
import { button, centre, fill, html, pager, scroller, section } from "./dom.js";
import { graphView } from "./graph.js";
import { itemText, stateLink } from "./notation.js";
import { route } from "./routes.js";
import { selection } from "./states.js";

/** Up to these sizes the whole automaton is on offer, and up to half of them it comes first. */
const MAX_STATES = 48;
const MAX_TRANSITIONS = 100;
const NEIGHBOURS = 8;

/** @type {(state: number, lineCount: number) => import("./graph.js").GraphNode} */
function stateNode(state, lineCount) {
  const { kernel, accepts } = data.states[state];
  const shown = kernel.length > lineCount ? lineCount - 1 : lineCount;
  const lines = kernel.slice(0, shown).map(([rule, dot]) => itemText(rule, dot));
  if (kernel.length > shown) lines.push(`and ${kernel.length - shown} more`);
  const title = [`${state}`, accepts && "accepts", contestIn(state)].filter(Boolean);
  const classes = [state === selection.state && "selected", contestClasses(state)];
  const href = `#automaton-${state}`;
  return { title: title.join(" · "), lines, href, classes: classes.filter(Boolean).join(" ") };
}

/** @type {(source: number, target: number) => {label: string, classes: string}} */
function transitionEdge(source, target) {
  const symbol = symbolInto(target);
  const removed = members(data.states[source].removed).includes(symbol);
  const classes = isTerminal(symbol) ? "terminal" : "nonterminal";
  return { label: data.symbols[symbol], classes: removed ? "removed" : classes };
}

function wholeAutomaton() {
  const nodes = upTo(data.states.length).map((state) => stateNode(state, 4));
  const edges = data.states.flatMap(({ targets }, from) =>
    targets.map((to) => ({ from, to, ...transitionEdge(from, to) })),
  );
  return graphView("The automaton", nodes, edges);
}

/**
 * @param {number[]} sources drawn on the left
 * @param {number[]} targets drawn on the right
 */
function neighbourhood(sources, targets) {
  const { state } = selection;
  const middle = sources.length;
  const nodes = [...sources, state, ...targets].map((it, i) =>
    stateNode(it, i === middle ? 10 : 2),
  );
  const loops = data.states[state].targets.filter((target) => target === state);
  return graphView(`The neighbours of state ${state}`, nodes, [
    ...sources.map((it, i) => ({ from: i, to: middle, ...transitionEdge(it, state) })),
    ...targets.map((it, i) => ({ from: middle, to: middle + 1 + i, ...transitionEdge(state, it) })),
    ...loops.map(() => ({ from: middle, to: middle, ...transitionEdge(state, state) })),
  ]);
}

export function automatonSection() {
  const transitions = data.states.reduce((sum, { targets }) => sum + targets.length, 0);
  const load = Math.max(data.states.length / MAX_STATES, transitions / MAX_TRANSITIONS);
  const [box, controls] = [scroller("Automaton"), html("span", { class: "toolbar" })];
  let whole = load <= 0.5;

  const draw = (firstSource = 0, firstTarget = 0) => {
    const { state } = selection;
    const sources = predecessors()[state].filter((other) => other !== state);
    const targets = data.states[state].targets.filter((other) => other !== state);
    fill(
      box,
      whole
        ? wholeAutomaton()
        : neighbourhood(
            sources.slice(firstSource, firstSource + NEIGHBOURS),
            targets.slice(firstTarget, firstTarget + NEIGHBOURS),
          ),
    );
    fill(
      controls,
      stateLink(state, `Details of state ${state}`),
      !whole && [
        pager("sources", firstSource, NEIGHBOURS, sources.length, (to) => draw(to, firstTarget)),
        pager("targets", firstTarget, NEIGHBOURS, targets.length, (to) => draw(firstSource, to)),
      ],
    );
    centre(box.querySelector(".selected"));
  };
  const toggle = button(
    "Whole automaton",
    () => {
      whole = !whole;
      toggle.setAttribute("aria-pressed", `${whole}`);
      draw();
    },
    { "aria-pressed": `${whole}` },
  );
  selection.listeners.push(draw);
  route("automaton", "automaton", (state) => selection.choose(state));
  const legend = "Boxes show kernel items. Shifts are green, or dotted if precedence removed them.";
  return section(
    "automaton",
    "Automaton",
    html(
      "div",
      { class: "toolbar" },
      load <= 1 && toggle,
      controls,
      html("span", { class: "hint" }, legend),
    ),
    html("div", { class: "card picture" }, box),
  );
}
