// The list of states, its search, and the choice of the state on show.

import { conflictsByState, contestClasses, data, upTo } from "./data.js";
import { fill, html, lazy, pagedTable, searchBox, section } from "./dom.js";
import { itemText, itemView, matching, searchable, symbolView } from "./notation.js";
import { route } from "./routes.js";
import { stateView } from "./state.js";

/** The state that the list, the details and the drawing of the automaton are about. */
export const selection = {
  state: 0,
  /** @type {(() => void)[]} */
  listeners: [],
  /** @param {number} state ignored if there is no such state */
  choose(state) {
    if (!data.states[state]) return;
    this.state = state;
    for (const listener of this.listeners) listener();
  },
};

const kernelTexts = lazy(() =>
  data.states.map(({ kernel }) =>
    kernel.map(([rule, dot]) => searchable(itemText(rule, dot))).join(" \n "),
  ),
);

/**
 * A number finds its state, and other text the states with it in a kernel item.
 * @param {string} query
 */
function findStates(query) {
  if (query === "") return upTo(data.states.length);
  const numbered = /^\d+$/.test(query) && data.states[Number(query)] ? [Number(query)] : [];
  return [...new Set([...numbered, ...matching(kernelTexts(), query)])];
}

/** @param {number} state */
function listCells(state) {
  const { kernel } = data.states[state];
  const [rule, dot] = kernel[0];
  const classes = `number ${contestClasses(state)}`;
  return [
    html(
      "a",
      { href: `#state-${state}`, class: "state-link", tabindex: -1 },
      html("span", { class: classes }, `${state}`),
      itemView(rule, dot, symbolView),
      kernel.length > 1 && html("span", { class: "faint" }, `+${kernel.length - 1}`),
    ),
  ];
}

export function statesSection() {
  const list = pagedTable("states", [], listCells);
  const details = html("div", { class: "card state", id: "state-details" });
  const onlyConflicts = html("input", { type: "checkbox" });
  const search = searchBox("Search: a number, or part of an item", () => filter());
  let found = findStates("");

  const showList = () => {
    const place = found.indexOf(selection.state);
    list.show(found, Math.max(place, 0), place >= 0);
  };
  const filter = () => {
    const wanted = (/** @type {number} */ it) => !onlyConflicts.checked || conflictsByState.has(it);
    found = findStates(search.value.trim()).filter(wanted);
    if (found.length > 0) selection.choose(found[0]);
    else showList();
  };
  onlyConflicts.addEventListener("change", filter);
  selection.listeners.push(showList, () => fill(details, stateView(selection.state)));
  route("state", "states", (state) => selection.choose(state));

  const browser = html("div", { class: "state-browser" }, list.element, details);
  for (const element of [search, list.element]) {
    element.addEventListener("keydown", (event) => {
      const key = event instanceof KeyboardEvent ? event.key : "";
      if (key !== "ArrowDown" && key !== "ArrowUp") return;
      event.preventDefault();
      selection.choose(found[found.indexOf(selection.state) + (key === "ArrowDown" ? 1 : -1)]);
    });
  }
  const toolbar = html(
    "div",
    { class: "toolbar" },
    search,
    data.conflicts.length > 0 &&
      html(
        "label",
        {},
        onlyConflicts,
        data.conflicts.some((it) => it.forks) ? " with conflicts or forks" : " with conflicts",
      ),
    html(
      "span",
      { class: "hint" },
      html("kbd", {}, "/"),
      " search ",
      html("kbd", {}, "↑"),
      html("kbd", {}, "↓"),
      " choose",
    ),
  );
  return { element: section("states", "States", toolbar, browser), search };
}
