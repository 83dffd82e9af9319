// Railroad diagrams of the rules as they were written.

import { data, upTo } from "./data.js";
import { assign, button, html, pagedTable, searchBox, section } from "./dom.js";
import { matching, searchable } from "./notation.js";
import { route } from "./routes.js";

const PAGE_DIAGRAMS = 25;
/** A diagram with longer markup has thousands of elements, and is drawn only when asked for. */
const LARGE_MARKUP = 60000;

export function diagramsSection() {
  const table = pagedTable("diagrams", ["Rule", "Diagram"], diagramCells, PAGE_DIAGRAMS);
  const titles = data.diagrams.map(([title]) => searchable(title));
  const search = searchBox("Filter by rule", (query) => table.show(matching(titles, query)));
  table.show(upTo(titles.length));
  route("diagram", "diagrams", (index) => {
    if (!data.diagrams[index]) return;
    search.value = "";
    table.show(upTo(titles.length), index, true);
  });
  const toolbar = titles.length > 12 && html("div", { class: "toolbar" }, search);
  return section("diagrams", "Diagrams", toolbar, table.element);
}

/** @param {number} index */
function diagramCells(index) {
  const [title, markup] = data.diagrams[index];
  const name = html("code", {}, html("a", { href: `#diagram-${index}` }, title));
  const omitted = html("span", { class: "faint" }, "The grammar is too large to draw all rules.");
  if (markup === null) return [name, omitted];
  if (markup.length <= LARGE_MARKUP) return [name, railroadView(title, markup)];
  const draw = button("Draw this large rule", () => draw.replaceWith(railroadView(title, markup)));
  return [name, draw];
}

/**
 * @param {string} title
 * @param {string} markup an SVG document, in which the grammar's names are escaped
 */
function railroadView(title, markup) {
  const picture = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  const [, , width, height] = (picture.getAttribute("viewBox") ?? "").split(" ");
  for (const link of picture.querySelectorAll("a")) {
    // A plain `href` is what the page's routing looks at. Thousands of tab stops would trap the
    // keyboard, which has the search box instead.
    assign(link, { href: link.getAttribute("xlink:href") ?? "", tabindex: -1 });
  }
  return assign(picture, { width, height, role: "group", "aria-label": `Diagram of ${title}` });
}
