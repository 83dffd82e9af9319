// Puts the page together, and handles the keys that work anywhere on it.

import { automatonSection } from "./automaton.js";
import { conflictsSection } from "./conflicts.js";
import { data } from "./data.js";
import { diagramsSection } from "./diagrams.js";
import { button, html } from "./dom.js";
import { equationsSection } from "./equations.js";
import { grammarSection } from "./grammar.js";
import { startRouting } from "./routes.js";
import { selection, statesSection } from "./states.js";
import { stepperSection } from "./stepper.js";
import { tableSection } from "./table.js";

function switchTheme() {
  const { style } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || preferred) === "dark" ? "light" : "dark";
}

/** @param {HTMLElement[]} sections */
function navigationBar(sections) {
  const links = sections.map((it) =>
    html("a", { href: `#${it.id}` }, it.firstChild?.textContent ?? ""),
  );
  const markCurrent = () => {
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.body.scrollHeight - 1;
    const current = sections.findLastIndex((it) => atEnd || it.getBoundingClientRect().top < 120);
    links.forEach((link, index) =>
      link.classList.toggle("current", index === Math.max(current, 0)),
    );
  };
  addEventListener("scroll", markCurrent, { passive: true });
  links[0].classList.add("current");
  const theme = button("◐", switchTheme, { "aria-label": "Switch between light and dark" });
  return html("nav", {}, html("b", {}, "lrgen"), links, theme);
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement} search
 * @param {ReturnType<typeof stepperSection> | null} stepper
 */
function pressKey(event, search, stepper) {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || !(target instanceof Element)) return;
  if (target instanceof HTMLInputElement && target.type !== "checkbox") return;
  if (key === "/") {
    event.preventDefault();
    search.closest("section")?.scrollIntoView();
    search.select();
    search.focus();
  }
  // A box that has the focus keeps its keys for scrolling, and Home and End are the page's.
  if (!stepper || !Object.hasOwn(stepper.keys, key) || target.matches(".scroller")) return;
  if (!key.startsWith("Arrow") && !stepper.element.contains(target)) return;
  event.preventDefault();
  if (!stepper.element.contains(target)) stepper.element.scrollIntoView();
  // A step redraws the stack and the table, and the focus would be lost with them.
  if (!target.closest("#parse .toolbar")) stepper.element.focus({ preventScroll: true });
  stepper.keys[key]();
}

function showReport() {
  const states = statesSection();
  const stepper = data.parse && stepperSection(data.parse);
  const sections = [
    conflictsSection(),
    grammarSection(),
    diagramsSection(),
    states.element,
    automatonSection(),
    tableSection(),
    data.symbolic && equationsSection(data.symbolic),
    stepper && stepper.element,
  ].filter((it) => it !== null);
  const header = html("header", {}, html("h1", {}, data.title), html("p", {}, data.summary));
  document.body.append(navigationBar(sections), html("main", {}, header, sections));
  selection.choose(data.conflicts[0]?.state ?? 0);
  addEventListener("keydown", (event) => pressKey(event, states.search, stepper));
  startRouting();
}

showReport();
