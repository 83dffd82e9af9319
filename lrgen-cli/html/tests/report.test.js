import assert from "node:assert/strict";
import { test } from "node:test";

import { G1, follow, open, report, texts, visit } from "./browser.js";

test("arrow keys step through the parse, forwards and backwards", async (t) => {
  const page = await open(t, G1, "--input", "* id = id");
  const view = async () => ({
    stack: (await texts(page, "#stack .tile")).join(" ").trim(),
    cells: await texts(page, "#parse td.marked"),
    tree: (await texts(page, "#parse .tree text")).join(" "),
  });
  const start = await view();
  assert.deepEqual(start, { stack: "0", cells: ["s4"], tree: "" });
  for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowRight");
  assert.deepEqual(await view(), { stack: "0 *4 R7", cells: ["2", "r3"], tree: "* R L id" });
  assert.deepEqual(await texts(page, "#action"), ["reduce L → * R and go to state 2"]);
  await page.keyboard.press("End");
  assert.deepEqual(await view(), { stack: "0 S1", cells: ["acc"], tree: "S L * R L id = R L id" });
  for (let step = 0; step < 12; step++) await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await view(), start);
});

test("a failed parse ends on the blank cell, with the error", async (t) => {
  const page = await open(t, G1, "--input", "id = =");
  await visit(page, "step-99");
  assert.deepEqual(await texts(page, "#action"), ["error: expected `*` or `id`, found `=`"]);
  assert.deepEqual(await texts(page, "#parse td.marked"), [""]);
});

test("a deep parse is drawn in part", async (t) => {
  const page = await open(t, G1, "--input", "*".repeat(20000) + "id");
  await visit(page, "step-999999");
  assert.match((await texts(page, "#action"))[0], /^accept/);
  assert.equal((await texts(page, "#parse .tree text")).includes("…"), true);
});

test("states are searched and chosen by keyboard", async (t) => {
  const page = await open(t, G1);
  await page.keyboard.press("/");
  await page.keyboard.type("R -> L .");
  assert.deepEqual(await texts(page, "#states .number"), ["2", "8"]);
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await texts(page, "#state-details h3"), ["State 8"]);
  assert.deepEqual(await texts(page, "#state-details .kernel"), ["R → L •{=, $end}"]);
  await page.keyboard.type("nothing");
  assert.deepEqual(await texts(page, "#states .footer"), ["No states match."]);
});

test("links lead from state to state, and Back returns", async (t) => {
  const page = await open(t, G1);
  await visit(page, "state-2");
  await follow(page, () => page.locator("#state-details .chip").press("Enter"));
  assert.deepEqual(await texts(page, "#state-details h3"), ["State 6"]);
  assert.deepEqual(await texts(page, "#automaton .selected .title"), ["6"]);
  await follow(page, () => page.evaluate(() => history.back()));
  assert.deepEqual(await texts(page, "#state-details h3"), ["State 2"]);
  for (const stale of ["state-99", "rule-99", "cell-99-9", "conflict-9", "x-9", "automaton-99"]) {
    await visit(page, stale);
  }
});

test("the automaton has every state and transition, and no boxes overlap", async (t) => {
  const page = await open(t, G1, "--algorithm", "lr1");
  assert.equal(await page.locator("#automaton .edge").count(), 18);
  const boxes = await page
    .locator("#automaton .node rect")
    .evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
  assert.equal(boxes.length, 14);
  for (const a of boxes) {
    const met = boxes.filter(
      (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
    );
    assert.deepEqual(met, [a]);
  }
});

test("a conflict comes first, with both trees, and is marked in the table", async (t) => {
  const page = await open(t, "E -> E + E | id;");
  assert.equal((await texts(page, "h2"))[0], "Conflicts");
  assert.deepEqual(await texts(page, "#conflicts .badge"), ["ambiguous"]);
  assert.deepEqual(await texts(page, ".reducing .tree"), ["EEE+E•+E"]);
  assert.deepEqual(await texts(page, ".shifting .tree"), ["EE+EE•+E"]);
  assert.deepEqual(await texts(page, "#table .conflict"), ["s3/r1"]);
});

test("the table has the cells of the JSON report", async (t) => {
  const grammar = "%nonassoc <; %left +; %right ^; E -> E < E | E + E | E ^ E | id O; O -> x | ;";
  const page = await open(t, grammar);
  const columns = await texts(page, "#table th[scope=col]");
  const { states } = JSON.parse(report(grammar, ["--format", "json"]));
  /** @type {(state: Record<string, Record<string, string>>) => string[]} */
  const row = ({ actions, gotos }) => columns.map((y) => String(actions[y] ?? gotos[y] ?? ""));
  const cells = await texts(page, "#table tbody td");
  assert.deepEqual(cells, states.flatMap(row));
  assert.equal(cells.includes("err"), true);
});

test("the equations are the paper's", async (t) => {
  const page = await open(t, G1, "--symbolic");
  await visit(page, "x-5");
  const equation = ["x5", "4", "L → * • R", "{=, x0} ∪ {x5} ∪ {x7}", "x5", "{=, $end}"];
  const reduced = ["x5", "{=, x0}", "x5"];
  assert.deepEqual(await texts(page, "#equations [aria-current] td"), [...equation, ...reduced]);
  assert.deepEqual(await texts(page, "#equations .node .title"), ["x0", "x5"]);
  assert.equal(await page.locator("#equations .edge").count(), 1);
});

test("hostile names stay text", async (t) => {
  const names = ["</script>", "<!--<script>", "<img src=x onerror=f()>", '"', "&lt;", "{{script}}"];
  const spelt = names.map((name) => JSON.stringify(name));
  const grammar = `S -> S S | ${spelt.join(" | ")};`;
  const page = await open(t, grammar, "--symbolic", "--input", names.join(" "));
  await visit(page, "step-99");
  assert.deepEqual((await texts(page, "#table th[scope=col]")).slice(0, names.length), spelt);
  assert.deepEqual(await texts(page, "#parse .tree .terminal"), spelt);
  assert.equal(await page.locator("script, img").count(), 2);
});

test("the theme follows the system, and the button overrides it", async (t) => {
  const page = await open(t, G1);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await page.getByLabel("Switch between light and dark").press("Enter");
  assert.equal(await background(), light);
});

test("a large grammar is drawn only in part, and all of it can be reached", async (t) => {
  // Like SQL: hundreds of keywords, each of which is also a name in hundreds of states.
  const words = Array.from({ length: 600 }, (_, i) => `k${i}`);
  const statements = words.map((word) => `${word} ( Name , Name ) ${word} ( List ) end`);
  const grammar = `S -> ${statements.join(" | ")}; List -> Name | List Name;
    Name -> ${words.join(" | ")};`;
  const page = await open(t, grammar, "--symbolic");
  const { states } = JSON.parse(report(grammar, ["--format", "json"]));
  assert.equal(states.length > 7000, true);
  assert.equal((await page.locator("*").count()) < 30000, true);
  await page.getByText("Draw this large rule").last().click();
  assert.equal((await texts(page, "#diagrams text")).at(-1)?.trim(), "k599");

  await page.keyboard.press("/");
  await page.keyboard.type("k599 ( . List");
  const [found] = await texts(page, "#states .number");
  assert.deepEqual(await texts(page, "#automaton .selected .title"), [found]);
  await page.getByLabel("Next targets").press("Enter");
  await page.keyboard.press("Enter");
  assert.deepEqual(await texts(page, "#automaton .pager"), ["‹17–24 of 602 targets›"]);

  await page.getByLabel("Filter columns").fill("k599");
  await page.locator("#table input[type=number]").fill(found);
  assert.deepEqual(await texts(page, "#table [aria-current] td"), [states[found].actions.k599]);
});

test("diagrams show the rules as written, and link to each other", async (t) => {
  const grammar = `%lexer { name = "[a-z]+" }
    pub File -> Sep<Pair<name, "</svg><b>">, ","> ";"?; Pair<K, V> -> K V;`;
  const page = await open(t, grammar);
  const labels = (await texts(page, "#diagrams .railroad text")).map((text) => text.trim());
  assert.deepEqual(labels.sort(), ['","', '";"', "K", 'Pair<name, "</svg><b>">', "V"]);
  await follow(page, () => page.locator("#diagrams .railroad a").click());
  assert.deepEqual(await texts(page, "#diagrams [aria-current] code"), ["Pair<K, V>"]);
});

test("a fork is explained, and the stepper follows the reading that wins", async (t) => {
  const grammar = "S -> T * n ! | E ?; T -> n %fork; E -> n %fork | E * n;";
  const page = await open(t, grammar, "--input", "n * n ?");
  assert.match((await texts(page, "#conflicts .forked h3"))[0], /^reduce\/reduce fork in state/);
  assert.deepEqual(await texts(page, "#table td.forked"), ["r3/r4"]);
  assert.deepEqual(await texts(page, "#fork"), []);
  await page.keyboard.press("ArrowRight");
  assert.match((await texts(page, "#action"))[0], /^reduce E → n .*follows r3\/r4/);
  await visit(page, "step-99");
  assert.match((await texts(page, "#action"))[0], /^accept/);
});
