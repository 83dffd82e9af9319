// Lays out a small directed graph from left to right, in Sugiyama's four steps: break the cycles,
// put the nodes in columns, order each column to avoid crossings, and straighten the edges.

import { upTo } from "./data.js";

/**
 * A node, or a point at which an edge crosses a column. `x` and `y` are its centre.
 * @typedef {{width: number, height: number, x: number, y: number, left: Box[], right: Box[]}} Box
 */

/**
 * The boxes that an edge passes from left to right, both ends included. Its label goes on the one
 * at `labelAt`. A loop has just its node.
 * @typedef {{boxes: Box[], backward: boolean, labelAt: number}} Route
 */

const COLUMN_GAP = 24;
const ROW_GAP = 14;
const SWEEPS = 24;

/**
 * @param {{width: number, height: number}[]} sizes
 * @param {{from: number, to: number, labelWidth: number}[]} edges
 */
export function layOut(sizes, edges) {
  // Depth first, most edges point right. The given order is used where it needs fewer columns.
  const orders = [depthFirstOrder(sizes.length, edges), upTo(sizes.length)];
  const rankings = orders.map((order) => rankNodes(order, edges));
  const [ranks] = rankings.sort((a, b) => Math.max(...a) - Math.max(...b));
  // Nodes take the even columns, which leaves the odd ones to labels.
  const columns = upTo(2 * Math.max(...ranks) + 1).map(() => /** @type {Box[]} */ ([]));
  /** @type {(column: number, width: number, height: number) => Box} */
  const add = (column, width, height) => {
    const box = { width, height, x: 0, y: 0, left: [], right: [] };
    columns[column].push(box);
    return box;
  };
  const nodes = sizes.map(({ width, height }, node) => add(2 * ranks[node], width, height));
  /**
   * Past their labels, the edges to one node run together.
   * @type {Map<string, Box>}
   */
  const trunks = new Map();
  /** @type {(column: number, to: number) => Box} */
  const trunk = (column, to) => {
    const box = trunks.get(`${column} ${to}`) ?? add(column, 0, 0);
    trunks.set(`${column} ${to}`, box);
    return box;
  };
  const paths = edges.map(({ from, to, labelWidth }) => {
    const backward = ranks[from] > ranks[to];
    const [first, last] = backward ? [to, from] : [from, to];
    const span = 2 * (ranks[last] - ranks[first]);
    const labelAt = backward ? span - 1 : 1;
    const boxes = [nodes[first]];
    for (let step = 1; step <= span; step++) {
      const [column, previous] = [2 * ranks[first] + step, boxes[step - 1]];
      let box = nodes[last];
      if (step === labelAt) box = add(column, labelWidth, 12);
      else if (step < span) box = trunk(column, to);
      if (!previous.right.includes(box)) {
        previous.right.push(box);
        box.left.push(previous);
      }
      boxes.push(box);
    }
    return { boxes, backward, labelAt };
  });
  untangle(columns);
  return { nodes, paths, ...position(columns) };
}

/**
 * Reverse postorder.
 * @param {number} count small, since it bounds the depth of the recursion
 * @param {{from: number, to: number}[]} edges
 */
function depthFirstOrder(count, edges) {
  const [seen, finished] = [new Set(), /** @type {number[]} */ ([])];
  /** @param {number} node */
  const visit = (node) => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const { from, to } of edges) if (from === node) visit(to);
    finished.push(node);
  };
  upTo(count).forEach(visit);
  return finished.reverse();
}

/**
 * The longest way to each node, once every edge is turned to follow `order`.
 * @param {number[]} order
 * @param {{from: number, to: number}[]} edges
 */
function rankNodes(order, edges) {
  const ranks = order.map(() => 0);
  order.forEach((node, place) => {
    for (const { from, to } of edges.filter((edge) => edge.from === node || edge.to === node)) {
      const other = from === node ? to : from;
      if (order.indexOf(other) > place) ranks[other] = Math.max(ranks[other], ranks[node] + 1);
    }
  });
  return ranks;
}

/** @type {(boxes: Box[], otherwise: number) => number} */
const meanY = (boxes, otherwise) =>
  boxes.length > 0 ? boxes.reduce((sum, box) => sum + box.y, 0) / boxes.length : otherwise;

/**
 * Sorts columns by their neighbours, back and forth, and keeps the order with the fewest
 * crossings. Meanwhile `y` is a box's place in its column.
 * @param {Box[][]} columns
 */
function untangle(columns) {
  /** @param {Box[]} column */
  const number = (column) => column.forEach((box, place) => (box.y = place));
  columns.forEach(number);
  let best = { count: Infinity, columns };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const side = sweep % 2 === 0 ? "left" : "right";
    for (const column of side === "left" ? columns : columns.toReversed()) {
      column.sort((a, b) => meanY(a[side], a.y) - meanY(b[side], b.y));
      number(column);
    }
    const count = columns.reduce((sum, column) => sum + crossings(column), 0);
    if (count < best.count) best = { count, columns: columns.map((column) => [...column]) };
  }
  columns.splice(0, columns.length, ...best.columns);
}

/** @param {Box[]} column */
function crossings(column) {
  const lines = column.flatMap((box) => box.right.map((next) => [box.y, next.y]));
  return lines.reduce((sum, [a, b]) => sum + lines.filter(([c, d]) => a < c && b > d).length, 0);
}

/** @param {Box[][]} columns */
function position(columns) {
  let width = -COLUMN_GAP;
  for (const column of columns) {
    const widest = Math.max(...column.map((box) => box.width));
    for (const box of column) box.x = width + COLUMN_GAP + widest / 2;
    // Every box fills its column, so edges bend only between columns and cut no node's corner.
    for (const box of column) box.width = widest;
    width += COLUMN_GAP + widest;
    stack(
      column,
      column.map(() => 0),
    );
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of sweep % 2 === 0 ? columns : columns.toReversed()) {
      stack(
        column,
        column.map((box) => meanY([...box.left, ...box.right], box.y)),
      );
    }
  }
  const boxes = columns.flat();
  const top = Math.min(...boxes.map((box) => box.y - box.height / 2));
  for (const box of boxes) box.y -= top;
  return { width, height: Math.max(...boxes.map((box) => box.y + box.height / 2)) };
}

/**
 * Puts each box as near to its wanted height as order and spacing allow: boxes that would overlap
 * are pooled, and move together.
 * @param {Box[]} column
 * @param {number[]} wanted
 */
function stack(column, wanted) {
  let bottom = 0;
  const offsets = column.map(({ height }) => (bottom += height + ROW_GAP) - height / 2);
  /** @type {{sum: number, size: number}[]} */
  const pools = [];
  wanted.forEach((y, place) => {
    let pool = { sum: y - offsets[place], size: 1 };
    for (let last; (last = pools.at(-1)) && last.sum / last.size > pool.sum / pool.size;) {
      pool = { sum: last.sum + pool.sum, size: last.size + pool.size };
      pools.pop();
    }
    pools.push(pool);
  });
  const shifts = pools.flatMap(({ sum, size }) => upTo(size).fill(sum / size));
  column.forEach((box, place) => (box.y = offsets[place] + shifts[place]));
}
