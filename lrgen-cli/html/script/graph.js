// Draws a directed graph whose nodes are boxes of text.

import { lazy, svg } from "./dom.js";
import { layOut } from "./layout.js";

/** @import { Box, Route } from "./layout.js" */

/** @typedef {{title: string, lines: string[], href: string, classes: string}} GraphNode */
/** @typedef {{from: number, to: number, label: string, classes: string}} GraphEdge */

const LINE_HEIGHT = 16;
const PADDING = 8;
/** The room above a node for an edge to itself. */
const LOOP_HEIGHT = 30;
const MAX_LINE_LENGTH = 40;

const ruler = lazy(() => {
  const context = document.createElement("canvas").getContext("2d");
  const family = getComputedStyle(document.documentElement).getPropertyValue("--mono");
  if (context) context.font = `12px ${family}`;
  return context;
});

/**
 * The width of text in a drawing.
 * @param {string} text
 */
export const textWidth = (text) => ruler()?.measureText(text).width ?? 7.3 * text.length;

/**
 * Cuts out the middle of a long line, but not its dot.
 * @param {string} text
 */
export function shortened(text) {
  const characters = [...text];
  if (characters.length <= MAX_LINE_LENGTH) return text;
  const start = Math.max(0, characters.indexOf("•") - MAX_LINE_LENGTH + 14);
  const end = start + MAX_LINE_LENGTH - 2;
  const middle = characters.slice(start, end).join("");
  return (start > 0 ? "…" : "") + middle + (end < characters.length ? "…" : "");
}

/**
 * A picture that shrinks a little to fit its box, and beyond that scrolls.
 * @param {string} label
 * @param {number} width
 * @param {number} height
 * @param {SVGElement[]} parts
 */
export function drawing(label, width, height, parts) {
  const [fullWidth, fullHeight] = [width + 2 * PADDING, height + 2 * PADDING];
  return svg(
    "svg",
    {
      class: "drawing",
      role: "group",
      "aria-label": label,
      viewBox: `${-PADDING} ${-PADDING} ${fullWidth} ${fullHeight}`,
      style: `width: clamp(${0.7 * fullWidth}px, 100%, ${1.15 * fullWidth}px)`,
    },
    parts,
  );
}

/**
 * @param {string} label
 * @param {GraphNode[]} nodes
 * @param {GraphEdge[]} edges
 */
export function graphView(label, nodes, edges) {
  /** @param {number} node */
  const headroom = (node) =>
    edges.some((e) => e.from === node && e.to === node) ? LOOP_HEIGHT : 0;
  const sizes = nodes.map(({ title, lines }, node) => ({
    width: Math.max(...[title, ...lines].map((line) => textWidth(shortened(line)))) + 2 * PADDING,
    height: (lines.length + 1) * LINE_HEIGHT + PADDING + 2 * headroom(node),
  }));
  const labelled = edges.map((edge) => ({
    ...edge,
    labelWidth: edge.label ? textWidth(shortened(edge.label)) + 6 : 0,
  }));
  const { nodes: boxes, paths, width, height } = layOut(sizes, labelled);
  boxes.forEach((box, node) => (box.height -= 2 * headroom(node)));
  const edgeViews = edges.map((edge, index) => edgeView(edge, paths[index]));
  const nodeViews = nodes.map((node, index) => nodeView(node, boxes[index]));
  nodeViews.forEach((view, node) => {
    const own = edgeViews.filter((_, i) => edges[i].from === node || edges[i].to === node);
    for (const event of ["pointerenter", "pointerleave", "focus", "blur"]) {
      const lit = event === "pointerenter" || event === "focus";
      view.addEventListener(event, () => own.forEach((edge) => edge.classList.toggle("lit", lit)));
    }
  });
  return drawing(label, width, height, [...edgeViews, ...nodeViews]);
}

/**
 * @param {GraphNode} node
 * @param {Box} box
 */
function nodeView({ title, lines, href, classes }, { x, y, width, height }) {
  const [left, top] = [x - width / 2, y - height / 2];
  const texts = [title, ...lines].map((line, row) =>
    svg(
      "text",
      {
        x: left + PADDING,
        y: top + PADDING / 2 + (row + 0.5) * LINE_HEIGHT,
        class: row === 0 && "title",
      },
      shortened(line),
    ),
  );
  return svg(
    "a",
    { href, class: `node ${classes}` },
    svg("title", {}, [title, ...lines].join("\n")),
    svg("rect", { x: left, y: top, width, height, rx: 7 }),
    texts,
  );
}

/**
 * Where the edge to a neighbour meets a box's side. The edges are spread in the order of their
 * other ends, so they do not cross there.
 * @param {Box} box
 * @param {"left" | "right"} side
 * @param {Box} neighbour
 */
function port(box, side, neighbour) {
  const above = box[side].filter((other) => other.y < neighbour.y).length;
  const share = (above + 1) / (box[side].length + 1) - 0.5;
  return [box.x + (side === "left" ? -box.width : box.width) / 2, box.y + share * box.height];
}

/**
 * @param {GraphEdge} edge
 * @param {Route} path
 */
function edgeView({ label, classes }, { boxes, backward, labelAt }) {
  const width = textWidth(shortened(label)) + 4;
  /** @type {(line: string, head: string, x: number, y: number) => SVGElement} */
  const view = (line, head, x, y) =>
    svg(
      "g",
      { class: `edge ${classes}` },
      svg("path", { d: line }),
      svg("path", { d: head, class: "head" }),
      label && svg("rect", { x: x - width / 2, y: y - 6, width, height: 12 }),
      svg("text", { x, y }, shortened(label)),
    );
  if (boxes.length === 1) {
    const [x, y] = [boxes[0].x, boxes[0].y - boxes[0].height / 2];
    const line = `M${x - 14} ${y} c0 -24 28 -24 28 -5`;
    return view(line, `M${x + 14} ${y} l-4.5 -6 l7 -1.5 z`, x, y - LOOP_HEIGHT + 5);
  }
  const curves = boxes.slice(1).map((box, i) => {
    const [[x1, y1], [x2, y2]] = [port(boxes[i], "right", box), port(box, "left", boxes[i])];
    // An arrowhead needs a straight end.
    const from = backward && i === 0 ? x1 + 6 : x1;
    const to = !backward && i === boxes.length - 2 ? x2 - 6 : x2;
    const middle = (from + to) / 2;
    return `${i === 0 ? "M" : "L"}${from} ${y1} C${middle} ${y1} ${middle} ${y2} ${to} ${y2}`;
  });
  const last = boxes.length - 1;
  const [x, y] = backward
    ? port(boxes[0], "right", boxes[1])
    : port(boxes[last], "left", boxes[last - 1]);
  const head = `M${x} ${y} l${backward ? 7 : -7} -3.5 v7 z`;
  return view(curves.join(" "), head, boxes[labelAt].x, boxes[labelAt].y);
}
