// With SCREENSHOT=path, one of these tests also saves the README's picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button, changedLines, chooseBase, comment, conflicts, count, download, drag, edit, idle, lines, merge, open, page, panel,
  press, problem, row, saved, search, selectedKeys, shown, shownKeys, steps, take,
} from "./driver.mjs"; // prettier-ignore

test("an edit changes one line of the sample, in the diff and in the saved file", async () => {
  const sample = await saved();
  assert.match(sample, /^# The shop/);
  await edit("image", "nginx:1.27");
  assert.deepEqual(await changedLines(), [
    "-    image: nginx:1.25 # keep in step with production",
    "+    image: nginx:1.27 # keep in step with production",
  ]);
  assert.equal(await page.getByRole("status").first().textContent(), "Unsaved edits");
  const { name, bytes } = await download();
  assert.deepEqual([name, bytes.toString()], ["compose.yml", sample.replace("1.25", "1.27")]);
  assert.notEqual(await page.getByRole("status").first().textContent(), "Unsaved edits");
});

test("the keyboard alone edits, renames, adds, moves and deletes", async () => {
  await open(lines("a:", "  # one", "  b: 1", "  c: 0644", "list:", "  - x # ex", "  - z", "d: gone"));
  await press("ArrowDown", "ArrowRight", "Alt+ArrowDown");
  await press("ArrowUp", "Enter", ["0755"], "Enter", "ArrowLeft", "F2", ["one"], "Enter");
  await press("End", "Delete", "n", ["new"], "Enter", "Alt+ArrowUp", "Alt+ArrowUp");
  await press("Home", "Shift+N", ["env"], "Enter", ["{}"], "Enter", "Shift+N", ["port"], "Tab", ["80"]);
  assert.equal(
    await saved(() => press("Control+s")),
    lines("one:", "  c: 0755", "  # one", "  b: 1", "list:", "  - new", "  - x # ex", "  - z", "env:", "  port: 80"),
  );
  assert.deepEqual(await steps(), [
    ...["Move a.b", "Edit a.c", "Rename a to one", "Delete d", "Add list[2]", "Move list[2]", "Move list[1]"],
    ...["Add env", "Add env.port"],
  ]);
});

test("the mouse alone renames, adds and deletes, and a click elsewhere ends an edit", async () => {
  await open(lines("a: 1", "b:", "  - x", "c: 3"));
  await row("a").locator(".key").dblclick();
  await press(["first"]);
  await row("b").click();
  await button("Add inside").click();
  await press(["true"]);
  await row("first").click();
  await row("c").click();
  await button("Delete").click();
  assert.equal(await saved(), lines("first: 1", "b:", "  - x", "  - true"));
});

test("Alt with left and right moves an entry to another parent", async () => {
  await open(lines("a:", "  b: 1", "c: 2", "list:", "  - x"));
  await row("c").click();
  await press("Alt+ArrowRight");
  assert.equal(await saved(), lines("a:", "  b: 1", "  c: 2", "list:", "  - x"));
  await row("b").click();
  await press("Alt+ArrowLeft");
  await row("x").click();
  await press("Alt+ArrowLeft");
  assert.match(await problem(), /items only into a list/);
  assert.equal(await saved(), lines("a:", "  c: 2", "b: 1", "list:", "  - x"));
});

test("text stays text, and other values are read as YAML", async () => {
  await open(lines("a: one", "b: two", "c: 1", "d: 1", 'e: "x\\r\\ny"'));
  await edit("a", "1.10 # no");
  await row("b").locator(".value").dblclick();
  await page.getByLabel("Plain text").uncheck();
  await press(["12"]);
  await page.getByText("number: 12").waitFor();
  await press("Enter");
  await edit("c", "red #1");
  assert.match(await problem(), /would be lost as a comment/);
  await press(['"red #1"'], "Enter");
  await edit("d", "[1,");
  assert.match(await problem(), /line \d/);
  await press("Escape", "ArrowDown", "Enter", "Enter");
  assert.equal(await saved(), lines('a: "1.10 # no"', "b: 12", 'c: "red #1"', "d: 1", 'e: "x\\r\\ny"'));
  assert.equal((await steps()).length, 3);
});

test("a key that is taken is refused, and a cancelled new row leaves nothing", async () => {
  const text = lines("a: 1", "b: 2", "c:", "  a: 3");
  await open(text);
  await row("b").click();
  await press("F2", ["a"], "Enter");
  assert.match(await problem(), /already a key "a"/);
  await press("Control+s");
  await page.getByText("Finish the edit").waitFor();
  await press("Escape", "n", ["fresh"], "Enter", "Escape");
  await drag("a", "below", "c");
  assert.match(await problem(), /already a key "a" in c/);
  assert.deepEqual([await steps(), await saved()], [[], text]);
});

test("several rows are dragged with their comments as one step", async () => {
  const text = lines("a: 1 # A", "# B", "b: 2", "c: 3", "d: 4", "e: 5");
  await open(text);
  await row("a").click();
  await row("b").click({ modifiers: ["Shift"] });
  await row("d").click({ modifiers: ["Control"] });
  await drag("b", "below", "e");
  assert.deepEqual([await steps(), await selectedKeys()], [["Move 3 rows"], ["a", "b", "d"]]);
  assert.equal(await saved(), lines("c: 3", "e: 5", "a: 1 # A", "# B", "b: 2", "d: 4"));
  await press("Control+z");
  assert.equal(await saved(), text);
});

test("a drag reaches other lists, chooses its depth sideways, and is cancelled by Escape", async () => {
  await open(lines("- a", "- b", "- - c", "  - d"));
  await drag("a", "below", "d", { sideways: 50, release: false });
  await press("Escape");
  await page.mouse.up();
  assert.deepEqual(await steps(), []);
  await drag("a", "below", "d", { sideways: 50 });
  assert.equal(await saved(), lines("- b", "- - c", "  - d", "  - a"));
  await drag("b", "below", "a");
  assert.equal(await saved(), lines("- - c", "  - d", "  - a", "- b"));
});

test("rows of different parents are deleted as one step", async () => {
  const text = lines("a:", "  - p", "  - q", "  - r: 1", "    s: 2", "b:", "  t: 1", "c: 3");
  await open(text);
  await row("p").click();
  for (const key of ["s", "b", "t", "c", "c"]) await row(key).click({ modifiers: ["Control"] });
  await press("Delete");
  assert.deepEqual([await steps(), await saved()], [["Delete 3 rows"], lines("a:", "  - q", "  - r: 1", "c: 3")]);
  await button("Undo").click();
  assert.equal(await saved(), text);
});

test("a fold follows its container, and the count includes what it hides", async () => {
  await open(lines("a:", "  b: 1", "c:", "  d: 2"));
  await row("a").locator(".fold").click();
  await press("Alt+ArrowDown", "F2", ["z"], "Enter");
  assert.deepEqual([await shownKeys(), await count()], [["in.yml", "c", "d", "z"], "4 rows"]);
  await press("ArrowRight", "ArrowRight");
  assert.deepEqual(await selectedKeys(), ["b"]);
});

test("a search shows matches with their parents and contents, and edits leave hidden rows alone", async () => {
  await open(lines("a:", "  x: Red", "  y: blue", "  z: red", "red:", "  w: 1", "b: 2"));
  await search("RED");
  assert.deepEqual([await shownKeys(), await count()], [["in.yml", "a", "x", "z", "red", "w"], "3 matches"]);
  await row("x").click();
  await press("Shift+ArrowDown", "Delete");
  assert.deepEqual([await shownKeys(), await count()], [["in.yml", "red", "w"], "1 match"]);
  await search("");
  assert.deepEqual(await selectedKeys(), ["w"]);
  assert.equal(await saved(), lines("a:", "  y: blue", "red:", "  w: 1", "b: 2"));
});

test("a click in the history jumps back and forth", async () => {
  await open(lines("a: 1", "b: 1", "c: 1"));
  for (const key of ["a", "b", "c"]) await edit(key, "2");
  await button("Edit a").click();
  assert.deepEqual(await steps(), ["Edit a", "Edit b", "Edit c"]);
  assert.equal(await saved(), lines("a: 2", "b: 1", "c: 1"));
  await button("Open the file").click();
  assert.deepEqual(await changedLines(), []);
  await button("Edit c").click();
  await press("Control+z", "Control+z", "Control+Shift+z");
  assert.deepEqual(await selectedKeys(), ["b"]);
  assert.equal(await saved(), lines("a: 2", "b: 2", "c: 1"));
});

test("the current step stays in view when the window shrinks", async () => {
  await page.setViewportSize({ width: 1200, height: 1800 });
  for (let i = 0; i < 8; i++) await edit("image", `nginx:${i}`);
  await page.setViewportSize({ width: 1200, height: 700 });
  await page.waitForFunction(() => document.querySelector(".history ol").scrollTop > 0);
});

test("undoing the last row's addition leaves the cursor on a row", async () => {
  await open(lines("a: 1"));
  await press("n", ["b"], "Enter", ["2"], "Enter", "Control+z");
  assert.deepEqual(await selectedKeys(), ["a"]);
});

test("a merge keeps both sides and lists the conflicts, and undo keeps what was merged in", async () => {
  await open(lines("a: 1", "b: 1", "c: 1", "d: 1"));
  await edit("a", "2");
  await edit("b", "2");
  await press("ArrowDown", "Delete");
  const theirs = lines("a: 1", "b: 3", "c: 3", "d: 3 # raised", "e: 3");
  await merge(theirs);
  assert.deepEqual(await conflicts(), ["b", "b: 2", "b: 3", "c", "(deleted)", "c: 3"]);
  assert.equal(await saved(), lines("a: 2", "b: 2", "d: 3 # raised", "e: 3"));

  await edit("e", "4");
  await take("Theirs", 1);
  assert.equal(await saved(), lines("a: 2", "b: 2", "c: 3", "d: 3 # raised", "e: 4"));
  await button("Open the file").click();
  assert.equal(await saved(), theirs);
});

test("a second merge can start from the first, and a copy that does not parse changes nothing", async () => {
  await open(lines("- name: a", "- name: b"));
  await edit("b", "mine");
  await merge(lines("- name: first", "- name: a", "- name: b"));
  await merge("- name: [\n");
  assert.match(await problem(), /^newer\.yml: line \d/);
  await merge(lines("- name: second", "- name: a", "- name: b"));
  await chooseBase("as received");
  assert.match(await panel("Merge").textContent(), /0 conflicts/);
  assert.equal(await saved(), lines("- name: second", "- name: a", "- name: mine"));
  await button("Undo").click();
  assert.equal(await saved(), lines("- name: second", "- name: a", "- name: b"));
});

const board = (todo, doing, done) =>
  Object.entries({ todo, doing, done })
    .map(([column, text]) => lines(`${column}:`, "  limit: 3") + text)
    .join("");
const card = (key, owner) => lines(`  ${key}:`, "    title: Write it", `    owner: ${owner}`, "    size: 5");

test("a merge follows an entry that the other copy has moved or renamed", async () => {
  for (const place of [(owner) => board("", card("task", owner), ""), (owner) => board(card("job", owner), "", "")]) {
    page.once("dialog", (dialog) => dialog.accept());
    await open(board(card("task", "ann"), "", ""));
    await edit("owner", "bob");
    await merge(place("ann"));
    assert.match(await panel("Merge").textContent(), /0 conflicts/);
    assert.equal(await saved(), place("bob"));
    await button("Undo").click();
    assert.equal(await saved(), place("ann"));
    page.removeAllListeners("dialog");
  }
});

test("an entry that both sides have moved is one conflict, with both places", async () => {
  await open(board(card("task", "ann"), "", ""));
  await drag("task", "below", "doing");
  await merge(board("", "", card("task", "ann")));
  assert.deepEqual(await conflicts(), ["todo.task", "(moved to doing.task)", "(moved to done.task)"]);
  assert.deepEqual((await shownKeys()).slice(1, 5), ["todo", "limit", "doing", "task"]);
  assert.equal((await saved()).match(/task/g).length, 1);
  await take("Theirs");
  assert.equal(await saved(), board("", "", card("task", "ann")));
});

test("values are shown, and saved, as they are spelled", async () => {
  await open(lines("mode: 0644", "python: 3.10", "name: 'web'", "bucket: !Ref Logs", "port: 80"));
  assert.deepEqual((await shown(".value")).slice(1), ["0644", "3.10", "'web'", "!Ref Logs", "80"]);
  await row("python").locator(".value").dblclick();
  assert.equal(await page.locator(".field textarea").inputValue(), "3.10");
  await press("Enter");
  assert.deepEqual(await steps(), []);
  await edit("python", "3.20");
  await edit("port", "0x50");
  await edit("mode", "420");
  assert.deepEqual((await shown(".value")).slice(1), ["420", "3.20", "'web'", "!Ref Logs", "0x50"]);
  await press("Control+z");
  assert.equal(await saved(), lines("mode: 0644", "python: 3.20", "name: 'web'", "bucket: !Ref Logs", "port: 0x50"));
});

test("comments are shown, edited, moved with their row and undone", async () => {
  const text = lines("a: 1 # one", "# About b.", "b: 2", "list:", "  - x", "  - y");
  await open(text);
  assert.deepEqual(await shown(".note"), ["one", "About b."]);
  await page.getByText("one", { exact: true }).dblclick();
  await press([""], "Enter");
  await idle();
  await comment("b", "First\nSecond", "Shift+C");
  await row("x").click();
  await button("Comment").click();
  await press(["the first"], "Enter");
  await idle();
  await press("Alt+ArrowDown");
  assert.deepEqual(await shown(".note"), ["First ↵ Second", "the first"]);
  const edited = lines("a: 1", "# First", "# Second", "b: 2", "list:", "  - y", "  - x # the first");
  assert.equal(await saved(), edited);
  assert.deepEqual(await steps(), ["Comment on a", "Comment on b", "Comment on list[0]", "Move list[0]"]);
  await button("Open the file").click();
  assert.deepEqual([await shown(".note"), await saved()], [["one", "About b."], text]);
  await button("Move list[0]").click();
  assert.equal(await saved(), edited);
});

test("a comment is refused in strict JSON, and written where JSON allows it", async () => {
  const text = lines("{", '  "a": 1,', '  "b": 2', "}");
  await open(text, "in.json");
  await row("a").click();
  await press("c");
  assert.match(await problem(), /invalid JSON/);
  await open(text, "in.jsonc");
  await comment("a", "why");
  assert.equal(await saved(), text.replace("1,", "1, // why"));
});

test("a merge keeps the spellings and comments of both copies, and undo takes back only the user's", async () => {
  await open(lines("python: 3.9", "steps:", "  - lint", "  - test # slow", "name: a # old"));
  await comment("lint", "mine");
  await comment("name", "my view");
  const theirs = lines("python: 3.10 # raised", "mode: 0644", "steps:", "  - build", "  - lint", "  - test # fast", "name: a # their view"); // prettier-ignore
  await merge(theirs);
  assert.equal(await saved(), theirs.replace("lint", "lint # mine").replace("their view", "my view"));
  assert.deepEqual(await conflicts(), ["the comment on name", "my view", "their view"]);
  assert.deepEqual((await shown(".value")).slice(1, 3), ["3.10", "0644"]);
  await comment("mode", "theirs, too");
  assert.match(await saved(), /0644 # theirs, too\n[^]*lint # mine/);
  await button("Open the file").click();
  assert.equal(await saved(), theirs);
});

test("JSON and several documents are merged as they are written, and CRLF stays", async () => {
  const json = (tab, more = "") => `{\r\n  // Spaces.\r\n  "tab": ${tab},\r\n${more}  "wrap": true\r\n}\r\n`;
  await open(json("2"), "in.jsonc");
  await edit("tab", "4");
  await merge(json("8.0", '  "zoom": 1.50, // large\r\n'), "newer.jsonc");
  assert.deepEqual(await conflicts(), ["tab", '// Spaces.\n"tab": 4,', '// Spaces.\n"tab": 8.0,']);
  assert.equal(await saved(), json("4", '  "zoom": 1.50, // large\r\n'));

  await open(lines("a: 1", "---", "b: 1", "c: 1"));
  await edit("b", "2");
  await merge(lines("a: 1", "---", "b: 3", "c: 1.0 # theirs"));
  assert.deepEqual(await conflicts(), ["[1].b", "b: 2", "b: 3"]);
  assert.equal(await saved(), lines("a: 1", "---", "b: 2", "c: 1.0 # theirs"));
});

test("a file that cannot be read shows its line, and the document stays", async () => {
  await edit("WORKERS", "3");
  for (const [content, name, expected] of [
    ["a: 1\nb:\n\tc: 2\n", "in.yml", /^in\.yml: line 3, column 1: .*tab/],
    ["a: 1\n[b, c]: 2\n", "in.yml", /line 2/],
    ['{\n"a": 1,\n"a": 2}', "in.json", /line 3/],
    [Buffer.from("a: 1\nb: caf\xe9\n", "latin1"), "in.yml", /line 2.*UTF-8/],
    [Buffer.from("a: 1\n", "utf16le"), "in.yml", /can save only/],
  ]) {
    await open(content, name);
    assert.match(await problem(), expected);
  }
  assert.match(await saved(), /WORKERS: 3/);
});

test("a dropped file opens, after a question if there are unsaved edits", async () => {
  await edit("WORKERS", "3");
  for (const [answer, first] of [
    ["dismiss", "compose.yml"],
    ["accept", "dropped.json"],
  ]) {
    page.once("dialog", (dialog) => dialog[answer]());
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['{"a": 1}'], "dropped.json"));
      return transfer;
    });
    await page.getByRole("tree").dispatchEvent("drop", { dataTransfer });
    await idle();
    assert.equal((await shownKeys())[0], first);
  }
  assert.deepEqual(await steps(), []);
});

test("markup in a file is shown as text everywhere", async () => {
  const markup = "<img src=x>";
  await open(`${markup}: <b>one</b>\n`, `${markup}.yml`);
  await edit(markup, "<b>two</b>");
  await merge(`${markup}: <b>three</b>\n`, `${markup}.yml`);
  await search("<");
  assert.deepEqual(await changedLines(), [`-${markup}: <b>three</b>`, `+${markup}: <b>two</b>`]);
  assert.equal(await row(markup).locator(".value").textContent(), "<b>two</b>");
  assert.equal(await page.locator("img, b").count(), 0);
});

test("several documents, tags, spellings and keys that are not strings survive edits", async () => {
  const text = lines(
    ...["# first", "80: http", "0x1F: yes", "true: 3.10", "id: 8421999999999995999", "---", "# second"],
    ...["ports: !override", "  - 81", "  - 82", "bucket: !Ref Logs", "---"],
  );
  await open(text);
  assert.deepEqual((await shownKeys()).slice(1, 7), ["document 1", "80", "31", "true", "id", "document 2"]);
  assert.equal(await saved(), text);
  await edit("31", "no");
  await edit("82", "83");
  await edit("bucket", "!Ref Assets");
  assert.equal(await saved(), text.replace("yes", "no").replace("82", "83").replace("Logs", "Assets"));
});

test("aliases keep their value until the user updates them", async () => {
  const text = lines("base: &base", "  size: 1", "copy: *base", "more:", "  <<: *base", "  own: 5");
  await open(text);
  await edit("size", "2");
  assert.equal(await saved(), lines("base: &base", "  size: 2", "copy:", "  size: 1", "more:", "  <<: *base", "  size: 1", "  own: 5")); // prettier-ignore
  await button("Update aliases").click();
  assert.deepEqual(await page.locator(".value.number").allTextContents(), ["2", "2", "2", "5"]);
  assert.equal(await saved(), text.replace("1", "2"));
});

test("JSON keeps its comments and stays JSON", async () => {
  const text = lines("{", "\t// Checks", '\t"10": true, /* ten */', '\t"2": [1.0, 2],', "}");
  await open(text, ".toolrc");
  await edit("10", ".nan");
  assert.match(await problem(), /NaN/);
  await press(["off"], "Enter");
  assert.equal(await saved(), text.replace("true", '"off"'));
});

test("the encoding, byte-order mark and line ends are saved as they came", async () => {
  const text = "\ufeffa: é😀\r\nb: 1";
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const encode of [Buffer.from, utf16, (text) => utf16(text).swap16()]) {
    await open(encode(text));
    await edit("b", "2");
    assert.deepEqual((await download()).bytes, encode(text.replace("1", "2")));
  }
});

test("a file with only a comment can be filled", async () => {
  await open("# Nothing yet.\n");
  await button("Add").click();
  await press(["a"], "Enter", ["1"], "Enter");
  assert.equal(await saved(), lines("# Nothing yet.", "a: 1"));
});

test("100,000 rows are scrolled, edited, searched and saved", async () => {
  await button("Load 100,000 rows").click();
  await row("row-1").waitFor();
  assert.equal(await count(), "100,000 rows");
  const before = await saved();
  await page.getByRole("tree").evaluate((tree) => (tree.scrollTop = tree.scrollHeight / 2 - 200));
  await edit("row-50000", "needle");
  assert((await page.getByRole("treeitem").count()) < 40);
  await drag("row-50000", "below", "row-50002");
  await search("needle");
  assert.deepEqual([await shownKeys(), await count()], [["rows.yml", "row-50000"], "1 match"]);
  await search("row-9999");
  await row("row-99990").click();
  await press("Shift+End", "Delete");
  assert.equal(await count(), "1 match");
  await search("");
  assert.equal(await count(), "99,990 rows");
  const expected = before.replace(/row-50000: .*\n(.*\n.*\n)/, "$1row-50000: needle\n").replace(/row-9999\d:.*\n/g, "");
  assert((await saved()) === expected);
  assert.equal((await changedLines()).length, 12);
});

test("a drag scrolls at the edge, and an open field survives being scrolled away", async () => {
  const keys = Array.from({ length: 150 }, (_, i) => `k${i}: ${i}`);
  await open(lines(...keys));
  await row("k1").locator(".value").dblclick();
  await press(["-1"]);
  await page.mouse.wheel(0, 2000);
  await row("k80").waitFor();
  await press("Enter");
  await drag("k1", "below", "k5", { release: false });
  await page.mouse.move(320, 775);
  await page.waitForFunction("tree.scrollTop + tree.clientHeight >= tree.scrollHeight - 1");
  await page.mouse.up();
  assert.equal(await saved(), lines(...keys.toSpliced(1, 1), "k1: -1"));
});

test("the page fits a wide and a narrow window", async () => {
  await edit("image", "nginx:1.27");
  await drag('"8443:443"', "above", '"8080:80"');
  await row("WORKERS").click();
  await press("n", ["CACHE_SECONDS"], "Enter", ["60"], "Enter");
  await Promise.all([changedLines(), shown(".note")]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  for (const width of [1200, 360]) {
    await page.setViewportSize({ width, height: 740 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});
