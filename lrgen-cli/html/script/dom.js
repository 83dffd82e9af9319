// Builds elements. Strings only ever become text nodes and attribute values, never markup.

/** @typedef {Node | string | null | false} Leaf */
/** @typedef {Leaf | Leaf[] | Leaf[][]} Content */
/** @typedef {Record<string, string | number | boolean>} Attributes `false` leaves one out. */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Content[]} content replaces what it holds
 */
export function fill(element, ...content) {
  element.replaceChildren();
  for (const leaf of content.flat(2)) if (leaf) element.append(leaf);
  return element;
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 */
export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function html(tag, attributes = {}, ...content) {
  return fill(assign(document.createElement(tag), attributes), ...content);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function svg(tag, attributes = {}, ...content) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return fill(assign(element, attributes), ...content);
}

/**
 * @param {string} label
 * @param {() => void} press
 * @param {Attributes} attributes
 */
export function button(label, press, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", press);
  return element;
}

/**
 * @param {string} label
 * @param {(query: string) => void} search
 */
export function searchBox(label, search) {
  const box = html("input", { type: "search", placeholder: label, "aria-label": label });
  box.spellcheck = false;
  box.addEventListener("input", () => search(box.value.trim()));
  return box;
}

/**
 * @param {string} id
 * @param {string} title
 * @param {Content[]} content
 */
export function section(id, title, ...content) {
  return html("section", { id, tabindex: -1 }, html("h2", {}, title), ...content);
}

/**
 * A box that scrolls, by keyboard too.
 * @param {string} label
 * @param {Content[]} content
 */
export function scroller(label, ...content) {
  const attributes = { class: "scroller", tabindex: 0, role: "group", "aria-label": label };
  return html("div", attributes, ...content);
}

/**
 * Scrolls an element to the middle of its box, and leaves the page where it is.
 * @param {Element | null | undefined} element
 */
export function centre(element) {
  const box = element?.closest(".scroller");
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
}

/**
 * The first few values, and a button that adds more.
 * @template T
 * @param {T[]} values
 * @param {number} count
 * @param {(value: T) => Leaf | Leaf[]} render
 * @param {string} separator
 * @returns {Leaf[]}
 */
export function firstFew(values, count, render, separator = "") {
  const shown = values.length <= count + 2 ? values.length : count;
  const leaves = values.slice(0, shown).flatMap((value, i) => [i > 0 && separator, render(value)]);
  if (shown === values.length) return leaves.flat();
  const more = button(
    `${values.length - shown} more`,
    () => {
      const rest = firstFew(values.slice(shown), count * 50, render, separator);
      const added = html("span", { tabindex: -1 }, rest);
      more.replaceWith(added);
      added.focus({ preventScroll: true });
    },
    { class: "more" },
  );
  return [...leaves.flat(), separator, more];
}

/**
 * Previous and next, around the range on show. Hidden if one page holds everything.
 * @param {string} noun
 * @param {number} start
 * @param {number} size
 * @param {number} total
 * @param {(start: number) => void} turn
 */
export function pager(noun, start, size, total, turn) {
  /** @type {(label: string, name: string, to: number) => HTMLElement} */
  const control = (label, name, to) => {
    const possible = to >= 0 && to < total;
    const element = button(
      label,
      () => {
        if (!possible) return;
        const owner = element.closest("section");
        turn(to);
        // Turning redraws the pager, which must not cost the keyboard its place.
        const redrawn = owner?.querySelector(`[aria-label="${name}"]`);
        if (redrawn instanceof HTMLElement) redrawn.focus({ preventScroll: true });
      },
      { "aria-label": name, "aria-disabled": !possible && "true" },
    );
    return element;
  };
  return (
    total > size &&
    html(
      "span",
      { class: "pager" },
      control("‹", `Previous ${noun}`, start - size),
      `${start + 1}–${Math.min(start + size, total)} of ${total} ${noun}`,
      control("›", `Next ${noun}`, start + size),
    )
  );
}

/**
 * A table that draws one page of its rows at a time.
 * @template T
 * @param {string} noun what the rows are
 * @param {string[]} headings
 * @param {(value: T) => (Leaf | Leaf[])[]} cells
 * @param {number} pageRows
 */
export function pagedTable(noun, headings, cells, pageRows = 100) {
  const [body, footer] = [html("tbody"), html("div", { class: "footer" })];
  const head = html(
    "thead",
    {},
    html(
      "tr",
      {},
      headings.map((text) => html("th", {}, text)),
    ),
  );
  const box = scroller(noun, html("table", { class: "rows" }, head, body));
  /**
   * @param {T[]} values
   * @param {number} index the page with this row is shown
   * @param {boolean} marked whether the row is marked and scrolled to
   */
  function show(values, index = 0, marked = false) {
    const start = index - (index % pageRows);
    fill(
      body,
      values.slice(start, start + pageRows).map((value, i) =>
        html(
          "tr",
          { "aria-current": marked && start + i === index && "true" },
          cells(value).map((cell) => html("td", {}, cell)),
        ),
      ),
    );
    const pages = pager(noun, start, pageRows, values.length, (to) => show(values, to));
    fill(footer, values.length === 0 ? `No ${noun} match.` : pages);
    box.scrollTop = 0;
    if (!marked) return;
    centre(body.children[index - start]);
    box.scrollLeft = 0;
  }
  return { element: html("div", { class: "card" }, box, footer), show };
}

/**
 * Computes a value when it is first asked for.
 * @template T
 * @param {() => T} compute
 * @returns {() => T}
 */
export function lazy(compute) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= compute());
}
