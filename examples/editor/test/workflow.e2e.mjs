// The editor at work on a GitHub workflow: comments that must last, messages, and merges with a colleague's copy.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  base, button, changedLines, chooseBase, comment, conflicts, drag, edit, inForce, lines, merge, open, page, panel,
  press, problem, row, saved, shown, steps, take,
} from "./driver.mjs"; // prettier-ignore

const CHECKOUT = "actions/checkout@5f1c0d2e9a7b43c68d10e4f2a9b7c3d5e6f80a1b";
const WORKFLOW = `name: CI
on:
  push:
    branches:
      # What we release from.
      - main # protected
      - next # until June
env:
  # Of the files that we publish.
  FILE_MODE: 0600 # owner only
  PYTHON: 3.9 # the oldest
jobs:
  # Runs on each push.
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 10 # it takes four
    steps:
      - uses: ${CHECKOUT} # v4.1.1
      - run: make test # all of them
  lint:
    runs-on: macos-latest
    steps:
      - run: make lint
`;

/** The workflow, with the first of each pair of texts replaced by the second. */
function changed(...pairs) {
  return pairs.reduce((text, [old, replacement]) => {
    assert(text.includes(old), old);
    return text.replace(old, replacement);
  }, WORKFLOW);
}

async function openWorkflow() {
  await page.setViewportSize({ width: 1200, height: 960 });
  await open(WORKFLOW, "ci.yml");
}

async function rename(key, to) {
  await row(key).click();
  await press("F2", [to], "Enter");
}

test("an item that is moved and then edited keeps its comments, through undo and redo", async () => {
  await openWorkflow();
  await drag("main", "below", "next");
  await edit("main", "trunk");
  const main = lines("      # What we release from.", "      - main # protected");
  const expected = changed([main, ""], ["June\n", `June\n${main.replace("main", "trunk")}`]);
  assert.equal(await saved(), expected);
  await press("Control+z", "Control+z");
  assert.equal(await saved(), WORKFLOW);
  await press("Control+y", "Control+y");
  assert.equal(await saved(), expected);
});

test("an entry keeps its comments when it is renamed, moved and edited, in any order", async () => {
  const actions = {
    rename: (key) => rename(key, "LIMIT"),
    move: (key) => drag(key, "below", "PYTHON"),
    edit: (key) => edit(key, "45"),
  };
  const expected = changed(
    ["    timeout-minutes: 10 # it takes four\n", ""],
    ["oldest\n", "oldest\n  LIMIT: 45 # it takes four\n"],
  );
  for (const order of ["rename edit move", "move edit rename", "edit rename move"]) {
    await openWorkflow();
    let key = "timeout-minutes";
    for (const action of order.split(" ")) {
      await actions[action](key);
      if (action === "rename") key = "LIMIT";
    }
    assert.equal(await saved(), expected, order);
  }
});

test("an edited item does not take the comments of a deleted or an edited neighbour", async () => {
  await openWorkflow();
  await edit("main", "soon");
  await edit("next", "main");
  await edit("soon", "next");
  assert.equal(await saved(), changed(["main # p", "next # p"], ["next # u", "main # u"]));
  await row("next").click();
  await press("Delete");
  await edit("main", "beta");
  assert.equal(
    await saved(),
    changed(["      # What we release from.\n      - main # protected\n", ""], ["next", "beta"]),
  );
});

test("aliases can still be updated after other steps, and until then keep their spelling", async () => {
  await open(lines("python: &python 3.10", "lint: *python", "a: 1", "b: 2"));
  await edit("python", "3.20");
  await drag("a", "below", "b");
  await comment("b", "why");
  assert.equal(await saved(), lines("python: &python 3.20", "lint: 3.10", "b: 2 # why", "a: 1"));
  await button("Update aliases").click();
  assert.equal(await saved(), lines("python: &python 3.20", "lint: *python", "b: 2 # why", "a: 1"));
});

async function typeComment(text) {
  await row("PYTHON").click();
  await press("c", [text]);
}

test("saving takes the comment in the open field", async () => {
  await openWorkflow();
  await typeComment("by key");
  assert.equal(await saved(() => press("Control+s")), changed(["the oldest", "by key"]));
  await typeComment("by click");
  assert.equal(await saved(), changed(["the oldest", "by click"]));
});

test("the other buttons take the comment in the open field first", async () => {
  await openWorkflow();
  await edit("name", "Checks");
  await typeComment("undone");
  await button("Undo").click();
  assert.equal(await saved(), changed(["CI", "Checks"]));
  await button("Redo").click();
  assert.equal(await saved(), changed(["CI", "Checks"], ["the oldest", "undone"]));
  await typeComment("gone too");
  await button("Open the file").click();
  assert.equal(await saved(), WORKFLOW);
  await typeComment("merged");
  await merge(changed(["make lint", "make style"]));
  assert.equal(await saved(), changed(["the oldest", "merged"], ["make lint", "make style"]));
});

test("a refused comment stays in its field, and nothing is saved without it", async () => {
  await openWorkflow();
  await row("uses").click();
  await press("Shift+C", ["pinned"], "Control+s");
  await page.getByText("Finish the edit").waitFor();
  assert.match(await problem(), /the comment "pinned" has no place/);
  assert.equal(await page.locator(".field textarea").inputValue(), "pinned");
  await press("Escape");
  assert.deepEqual([await steps(), await saved()], [[], WORKFLOW]);
});

test("a comment and each field have room beside a long value", async () => {
  await openWorkflow();
  const widthOf = async (selector) => (await row(CHECKOUT).locator(selector).boundingBox()).width;
  for (const width of [1200, 900, 360]) {
    await page.setViewportSize({ width, height: 1400 });
    await shown(".note");
    const isWhole = await row(CHECKOUT).locator(".note").evaluate((note) => note.scrollWidth <= note.clientWidth); // prettier-ignore
    assert(isWhole, `the comment at ${width}`);
    for (const key of ["c", "F2"]) {
      await row(CHECKOUT).click();
      await press(key);
      assert((await widthOf("textarea")) > 120, `${key} at ${width}`);
      await press("Escape");
    }
  }
});

test("no message names an option or a function", async () => {
  await openWorkflow();
  async function refuses(action, expected) {
    await action;
    assert.match(await problem(), expected);
    assert.doesNotMatch(await problem(), /[a-z][A-Z]|\{ \w+:|option|\bpass\b/);
  }
  const bomb = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  await refuses(merge(`${WORKFLOW}---\na: 1\n`), /found a second; remove the --- line/);
  await refuses(open(`${WORKFLOW}name: again\n`), /"name" is repeated.*remove one of them$/);
  await refuses(open(WORKFLOW, "ci.json"), /ends in \.yml/);
  await refuses(open("# note\n{}", "in.json"), /start it with \/\//);
  await refuses(open("[".repeat(300) + "]".repeat(300)), /deeper than the editor's limit of 256/);
  await refuses(open(lines("a0: &a0 x", ...bomb)), /more nodes than the editor's limit/);
  await refuses(open("#".repeat(2 ** 24 + 1)), /exceeds the editor's limit/);
  await refuses(open("\xef\xbb\xbfa: 1\n"), /save it again as UTF-8/);
  await refuses(edit("PYTHON", "1\n---\n2"), /found a second/);
  assert.doesNotMatch(await page.locator(".field").textContent(), /decodeAll/);
  await press("Escape");
  await open('{ "a": 1, "b": 2 }', "in.jsonc");
  await refuses(edit("a", "!Ref b"), /cannot hold the tag !Ref$/);
  await press("Escape");
});

test("a conflict shows spellings, comments and the side in force, and can be decided both ways", async () => {
  await openWorkflow();
  await edit("FILE_MODE", "0644");
  await edit("PYTHON", "3.10");
  const mine = await saved();
  const theirs = changed(["0600 # owner only", "0640 # and the group"], ["3.9 # the oldest", "3.20 # the newest"]);
  await merge(theirs);
  const above = "# Of the files that we publish.\n";
  assert.deepEqual(await conflicts(), [
    ...["env.FILE_MODE", `${above}FILE_MODE: 0644 # owner only`, `${above}FILE_MODE: 0640 # and the group`],
    ...["env.PYTHON", "PYTHON: 3.10 # the oldest", "PYTHON: 3.20 # the newest"],
  ]);
  assert.deepEqual([await inForce(), await saved()], [["Yours", "Yours"], mine]);

  await take("Theirs", 1);
  await comment("name", "later");
  await take("Theirs", 0);
  assert.deepEqual([await inForce(), await saved()], [["Theirs", "Theirs"], theirs.replace("CI", "CI # later")]);
  await take("Yours", 1);
  assert.deepEqual(await inForce(), ["Theirs", "Yours"]);
  assert.match(await saved(), /CI # later\n[^]*0640 # and the group\n {2}PYTHON: 3.10 # the oldest\n/);
  await press("Control+z", "Control+z");
  assert.deepEqual(await inForce(), ["Yours", "Theirs"]);
  await button("Open the file").click();
  assert.deepEqual([await inForce(), await saved()], [["Theirs", "Theirs"], theirs]);
});

test("the two comments of one entry are decided apart", async () => {
  await openWorkflow();
  await comment("FILE_MODE", "Mine, above.", "Shift+C");
  await comment("FILE_MODE", "mine, beside");
  await merge(changed(["Of the files that we publish.", "Theirs, above."], ["owner only", "theirs, beside"]));
  await take("Theirs", (await conflicts()).indexOf("mine, beside") > 2 ? 1 : 0);
  assert.equal(
    await saved(),
    changed(["Of the files that we publish.", "Mine, above."], ["owner only", "theirs, beside"]),
  );
});

test("a choice that replaces an edit made since the merge says so", async () => {
  await openWorkflow();
  await edit("PYTHON", "3.10");
  await merge(changed(["3.9", "3.12"]));
  await edit("PYTHON", "3.11");
  await take("Theirs");
  assert.match(await problem(), /replaced your later edit of env\.PYTHON/);
  await button("Undo").click();
  assert.deepEqual([await inForce(), await saved()], [["Yours"], changed(["3.9", "3.11"])]);
});

const RENAMED = ["  test:\n", "  unit:\n    needs: lint\n"];

test("a job that the copy seems to have renamed is shown as a guess, which can be accepted", async () => {
  await openWorkflow();
  await edit("timeout-minutes", "20");
  await merge(changed(RENAMED));
  assert.match(await panel("Merge").textContent(), /They may have renamed or moved it to jobs\.unit/);
  assert.doesNotMatch(await panel("Merge").textContent(), /\(deleted\)/);
  const both = await saved();
  assert.deepEqual([await inForce(), both.match(/^ {2}(test|unit):/gm).length], [["Keep both"], 2]);
  await take("Same entry");
  assert.deepEqual([await inForce(), await saved()], [["Same entry"], changed(RENAMED, [": 10", ": 20"])]);
  await take("Drop the old");
  assert.equal(await saved(), changed(RENAMED));
  await take("Keep both");
  assert.equal(await saved(), both);
  await button("Open the file").click();
  assert.equal(await saved(), changed(RENAMED));
});

test("a guess about the user's own rename keeps both, and accepting it shows the conflicts inside", async () => {
  await openWorkflow();
  await rename("test", "unit");
  await edit("timeout-minutes", "20");
  await merge(changed([": 10", ": 30"]));
  assert.match(await panel("Merge").textContent(), /You may have renamed or moved it to jobs\.unit/);
  assert.match(await saved(), /: 20[^]*: 30|: 30[^]*: 20/);
  await take("Same entry");
  assert.deepEqual(await inForce(), ["Same entry", "Yours"]);
  await take("Theirs", 1);
  assert.equal(await saved(), changed(["  test:", "  unit:"], [": 10", ": 30"]));
});

test("a guess about a job that the user deleted can be accepted, and then the deletion is a conflict", async () => {
  await openWorkflow();
  await row("test").click();
  await press("Delete");
  await merge(changed(RENAMED));
  assert.deepEqual(await inForce(), ["Different"]);
  assert.match(await saved(), /unit:/);
  await take("Same entry");
  assert.deepEqual(await inForce(), ["Same entry", "Yours"]);
  assert.doesNotMatch(await saved(), /unit:|test:/);
});

test("a merge of an empty or unrelated file is flagged, and cancelling it brings back the text and the history", async () => {
  await openWorkflow();
  await edit("PYTHON", "3.10");
  await comment("name", "mine");
  await press("Control+z");
  for (const copy of ["", lines("services:", "  web:", "    image: nginx")]) {
    await merge(copy);
    await page.getByText("little in common").waitFor();
    await button("Cancel merge").click();
    assert.deepEqual(await steps(), ["Edit env.PYTHON", "Comment on name"]);
    assert.deepEqual(await changedLines(), ["-  PYTHON: 3.9 # the oldest", "+  PYTHON: 3.10 # the oldest"]);
  }
  await button("Redo").click();
  await merge(changed(["make lint", "make style"]));
  assert.doesNotMatch(await panel("Merge").textContent(), /little in common|as received/);
  assert.equal(await saved(), changed(["3.9", "3.10"], ["CI", "CI # mine"], ["make lint", "make style"]));
});

test("cancelling asks before it discards edits made since the merge", async () => {
  await openWorkflow();
  await merge(changed(["make lint", "make style"]));
  await edit("name", "Checks");
  page.once("dialog", (dialog) => dialog.dismiss());
  await button("Cancel merge").click();
  assert.equal(await saved(), changed(["make lint", "make style"], ["CI", "Checks"]));
  page.once("dialog", (dialog) => dialog.accept());
  await button("Cancel merge").click();
  assert.equal(await page.getByRole("status").first().textContent(), "Unsaved edits");
  assert.equal(await saved(), WORKFLOW);
});

test("two copies of the original both count, also after an undo", async () => {
  await openWorkflow();
  await edit("PYTHON", "3.10");
  const [ann, bob] = [["make lint", "make style # ann"], ["macos-latest", "macos-14 # bob"]]; // prettier-ignore
  await merge(changed(ann), "ann.yml");
  await merge(changed(bob), "bob.yml");
  assert.equal(await base(), "ci.yml, as opened");
  assert.equal(await saved(), changed(["3.9", "3.10"], ann, bob));
  await button("Undo").click();
  assert.equal(await saved(), changed(ann, bob));
});

test("a saved version can be the base", async () => {
  await openWorkflow();
  await edit("PYTHON", "3.10");
  await merge((await saved()).replace("3.10", "3.12"));
  assert.deepEqual(await inForce(), ["Yours"]);
  await chooseBase("as saved");
  assert.match(await base(), /^ci\.yml, as saved at /);
  assert.deepEqual([await conflicts(), await saved()], [[], changed(["3.9", "3.12"])]);
  await chooseBase("as opened");
  assert.deepEqual([await inForce(), await saved()], [["Yours"], changed(["3.9", "3.10"])]);
});
