// The conflicts and forks, each with its derivations, and the grammar's other diagnostics.

import { data, groupBy } from "./data.js";
import { button, centre, fill, firstFew, html, scroller, section } from "./dom.js";
import { itemView, stateLink, symbolView } from "./notation.js";
import { route } from "./routes.js";
import { forestView, markTree, symbolTree } from "./tree.js";

/** @import { Conflict, Derivation } from "./data.js" */
/** @import { Tree } from "./tree.js" */

const CAUSES = {
  ambiguous: "The grammar is ambiguous: the same symbols can be read in two ways.",
  "lalr-merge": "Only LALR(1) has this conflict: it merges states that LR(1) keeps apart.",
  "slr-follow": "Only SLR(1) has this conflict: FOLLOW holds a terminal that cannot come here.",
  undetermined: "One terminal of lookahead cannot tell these apart. No ambiguity was found.",
};

export function conflictsSection() {
  const reductions = (/** @type {Conflict} */ c) => c.rivals.filter((rival) => rival[0] === "r");
  const groups = [
    ...groupBy(data.conflicts, (c) => [c.forks, c.kind, c.cause, reductions(c)].join()).values(),
  ];
  const cards = html(
    "div",
    {},
    firstFew(groups, 3, (group) => groupCard(group, group[0])),
  );
  route("conflict", "conflicts", (index) => {
    const wanted = data.conflicts[index];
    const first = groups.find((group) => group.includes(wanted));
    if (!first) return;
    const ordered = [first, ...groups.filter((group) => group !== first)];
    fill(
      cards,
      firstFew(ordered, 3, (it) => groupCard(it, it === first ? wanted : it[0])),
    );
  });
  const none = html("p", { class: "all-clear" }, "None: no cell of the table has two actions.");
  const title = data.conflicts.some((it) => it.forks) ? "Conflicts and forks" : "Conflicts";
  return section("conflicts", title, groups.length > 0 ? cards : none, diagnosticsView());
}

function diagnosticsView() {
  const groups = groupBy(data.diagnostics, ({ severity, code }) => `${severity}[${code}]`);
  return [...groups].map(([title, group]) => {
    const { severity, code } = group[0];
    const texts = firstFew(group, 10, ({ text }) => html("pre", {}, text));
    const open = severity === "error" && code !== "conflict";
    const count = group.length > 1 ? ` × ${group.length}` : "";
    return html(
      "details",
      { class: "card diagnostics", open },
      html("summary", {}, html("code", { class: severity }, title), count, " from lrgen check"),
      texts,
    );
  });
}

/**
 * Cells with one cause and the same reductions share a card, which explains one at a time.
 * @param {Conflict[]} group
 * @param {Conflict} initial
 */
function groupCard(group, initial) {
  const [body, choices] = [html("div"), html("p", { class: "chips" })];
  /** @param {Conflict} conflict */
  const chip = (conflict) => {
    const element = button(
      `${conflict.state} on ${data.symbols[conflict.terminal]}`,
      () => {
        choices.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
        element.setAttribute("aria-pressed", "true");
        fill(body, explanationView(conflict));
      },
      { "aria-pressed": conflict === initial && "true" },
    );
    return element;
  };
  fill(choices, `The same in ${group.length} cells: `, firstFew(group, 10, chip));
  fill(body, explanationView(initial));
  const classes = initial.forks ? "card conflict-card forked" : "card conflict-card";
  return html("article", { class: classes }, body, group.length > 1 && choices);
}

/** @param {Conflict} conflict */
function explanationView({ state, terminal, kind, forks, rivals, cause, readings, fixes }) {
  const cell = html("a", { href: `#cell-${state}-${terminal}` }, rivals.join(" / "));
  const outcome = forks ? "; the parser follows each until one is left." : "; the first is used.";
  return [
    html(
      "h3",
      {},
      `${kind}${forks ? " fork" : ""} in `,
      stateLink(state, `state ${state}`),
      " on ",
      html("code", {}, symbolView(terminal)),
      html("span", { class: "badge" }, cause),
    ),
    html("p", {}, CAUSES[cause], " The cell has ", html("code", {}, cell), outcome),
    html(
      "div",
      { class: "readings" },
      readings.map((it, index) => readingView(it, index + 1, terminal)),
    ),
    ...fixes.map((fix) =>
      html("div", { class: "fix" }, html("b", {}, "Fix"), html("pre", {}, fix)),
    ),
  ];
}

/**
 * @param {Derivation} derivation
 * @param {number} number by which the fixes refer to it
 * @param {number} terminal
 */
function readingView(derivation, number, terminal) {
  const shift = terminal === 0 ? ["accept"] : ["shift ", html("code", {}, symbolView(terminal))];
  const { reduces } = derivation;
  const action = reduces === null ? shift : ["reduce ", itemView(reduces)];
  const tree = forestView("Derivation", derivationForest(derivation));
  // A derivation may be far wider than its box, which has no size until it is on the page.
  requestAnimationFrame(() => centre(tree.querySelector(".dot")));
  return html(
    "figure",
    { class: reduces === null ? "shifting" : "reducing" },
    html("figcaption", {}, html("b", {}, `Reading ${number}: `), action),
    scroller("Derivation", tree),
  );
}

/**
 * The tree, with a dot among its leaves, and a mark on the node that acts there.
 * @param {Derivation} derivation
 */
function derivationForest({ nodes, dot, reduces }) {
  /** The node being built at each depth, below a holder of the root. */
  const open = [markTree("")];
  /** @type {{tree: Tree, rule: number | null, parent: Tree, end: number}[]} */
  const all = [];
  /** @type {typeof all} */
  const ancestors = [];
  let leaves = 0;
  for (const [symbol, depth, rule] of nodes) {
    const node = { tree: symbolTree(symbol), rule, parent: open[depth], end: leaves };
    if (rule !== null && data.rules[rule][1].length === 0) node.tree.children.push(markTree("ε"));
    node.parent.children.push(node.tree);
    open[depth + 1] = node.tree;
    ancestors.splice(depth, Infinity, node);
    all.push(node);
    if (rule !== null) continue;
    leaves++;
    for (const ancestor of ancestors) ancestor.end = leaves;
  }
  const reduced = all.findLast(({ rule, end }) => rule !== null && rule === reduces && end === dot);
  const next = all.filter(({ rule }) => rule === null)[dot];
  const actor = reduced?.tree ?? next?.parent ?? open[0];
  const place = !reduced && next ? actor.children.indexOf(next.tree) : actor.children.length;
  actor.classes += " marked";
  actor.children.splice(place, 0, markTree("•", "dot"));
  return open[0].children;
}
