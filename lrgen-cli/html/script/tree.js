// Draws derivation trees side by side, with their leaves on one line.

import { data } from "./data.js";
import { svg } from "./dom.js";
import { drawing, shortened, textWidth } from "./graph.js";
import { symbolClass } from "./notation.js";

/** @typedef {{label: string, classes: string, children: Tree[]}} Tree */

const LEVEL_HEIGHT = 38;
const LEAF_GAP = 16;
/** Deeper nodes are left out, which also bounds the depth of the recursion here. */
const MAX_NODES = 500;

/** @type {(symbol: number, children?: Tree[]) => Tree} */
export const symbolTree = (symbol, children = []) => ({
  label: data.symbols[symbol],
  classes: symbolClass(symbol),
  children,
});

/** @type {(label: string, classes?: string) => Tree} */
export const markTree = (label, classes = "faint") => ({ label, classes, children: [] });

/**
 * A copy of the nodes nearest to the roots, with `…` for the rest.
 * @param {Tree[]} roots
 */
function pruned(roots) {
  const copies = roots.map((root) => ({ ...root }));
  const queue = [...copies];
  for (const node of queue) {
    if (node.children.length === 0) continue;
    const fits = queue.length + node.children.length <= MAX_NODES;
    node.children = fits ? node.children.map((child) => ({ ...child })) : [markTree("…")];
    if (fits) queue.push(...node.children);
  }
  return copies;
}

/**
 * @param {string} label
 * @param {Tree[]} roots
 * @param {Tree | null} newest a root to be marked, with the lines to its children
 */
export function forestView(label, roots, newest = null) {
  /** @type {{tree: Tree, x: number, level: number, parent: number, marked: boolean}[]} */
  const placed = [];
  /**
   * Places a tree between `left` and the returned right edge. Levels count up from the leaves.
   * @type {(tree: Tree, left: number, parent: number, marked: boolean) => number}
   */
  const place = (tree, left, parent, marked) => {
    const width = textWidth(shortened(tree.label)) + LEAF_GAP;
    const node = { tree, x: left + width / 2, level: 0, parent, marked };
    const index = placed.push(node) - 1;
    const right = tree.children.reduce((edge, child) => place(child, edge, index, false), left);
    const below = placed.slice(index + 1);
    if (below.length === 0) return left + width;
    const spare = Math.max(0, width - (right - left));
    for (const other of below) other.x += spare / 2;
    const children = below.filter((other) => other.parent === index);
    const middle = (children[0].x + children[children.length - 1].x) / 2;
    node.x = Math.min(Math.max(middle, left + width / 2), right + spare - width / 2);
    node.level = Math.max(...children.map((child) => child.level)) + 1;
    return right + spare;
  };
  const width = pruned(roots).reduce((x, root, i) => place(root, x, -1, roots[i] === newest), 0);
  const top = Math.max(0, ...placed.map((node) => node.level));
  /** @param {number} level */
  const y = (level) => (top - level) * LEVEL_HEIGHT + 10;

  const lines = placed
    .filter((node) => node.parent >= 0)
    .map(({ tree, x, level, parent }) => {
      const above = placed[parent];
      // A line fans out for one level and then drops, so it crosses no sibling's subtree.
      const d = `M${above.x} ${y(above.level) + 10} L${x} ${y(above.level - 1) - 10} V${y(level) - 10}`;
      const marked = above.marked || above.tree.classes.includes("marked");
      return !tree.classes.includes("dot") && svg("path", { d, class: marked && "marked" });
    });
  const labels = placed.map(({ tree, x, level, marked }) => {
    const [text, classes] = [shortened(tree.label), tree.classes + (marked ? " marked" : "")];
    const width = textWidth(text) + 10;
    const pill = { x: x - width / 2, y: y(level) - 10, width, height: 20, rx: 6 };
    return svg("g", { class: classes }, svg("rect", pill), svg("text", { x, y: y(level) }, text));
  });
  return drawing(label, width, y(0) + 10, [svg("g", { class: "tree" }, lines, labels)]);
}
