// The rules, and FIRST and FOLLOW.

import { data, upTo } from "./data.js";
import { html, lazy, pagedTable, searchBox, section } from "./dom.js";
import { itemText, itemView, matching, searchable, setView, symbolLink } from "./notation.js";
import { route } from "./routes.js";

export function grammarSection() {
  const rules = pagedTable("rules", ["#", "Rule"], (/** @type {number} */ rule) => [
    html("span", { class: "faint" }, `${rule}`),
    itemView(rule),
  ]);
  const sets = pagedTable("nonterminals", ["Nonterminal", "FIRST", "FOLLOW"], setCells);
  const allRules = upTo(data.rules.length);
  const ruleTexts = lazy(() => allRules.map((rule) => searchable(itemText(rule))));
  const names = data.nonterminals.map(([symbol]) => searchable(data.symbols[symbol]));
  /** @param {string} query */
  const filter = (query) => {
    rules.show(query ? matching(ruleTexts(), query) : allRules);
    sets.show(matching(names, query));
  };
  const search = searchBox("Filter by symbol", filter);
  filter("");
  route("rule", "grammar", (rule) => {
    if (!data.rules[rule]) return;
    search.value = "";
    rules.show(allRules, rule, true);
    const row = data.nonterminals.findIndex(([symbol]) => symbol === data.rules[rule][0]);
    sets.show(upTo(names.length), Math.max(row, 0), row >= 0);
  });
  return section(
    "grammar",
    "Grammar",
    data.rules.length > 12 && html("div", { class: "toolbar" }, search),
    html("div", { class: "halves" }, rules.element, sets.element),
  );
}

/** @param {number} index */
function setCells(index) {
  const [symbol, nullable, first, follow] = data.nonterminals[index];
  return [html("code", {}, symbolLink(symbol)), setView(first, [], nullable), setView(follow)];
}
