import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Runs `git merge` in a new repository that has the driver, on two branches with these versions of a file. */
function gitMerge(name, base, mine, theirs) {
  const cwd = mkdtempSync(join(tmpdir(), "merge-driver-"));
  // Neither the user's settings nor the repository of a hook that runs the tests may take part.
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
  const git = (...args) => spawnSync("git", args, { cwd, env, encoding: "utf8" });
  function commit(text) {
    writeFileSync(join(cwd, name), text);
    git("add", ".");
    expect(git("commit", "--message", "Edit").status).toBe(0);
  }
  try {
    git("init", "--initial-branch", "main");
    git("config", "user.name", "test");
    git("config", "user.email", "test@example.com");
    git(
      "config",
      "merge.ordered.driver",
      `"${process.execPath}" "${resolve("examples/merge-driver.mjs")}" %O %A %B %P`,
    );
    writeFileSync(join(cwd, ".gitattributes"), "*.yml merge=ordered\n*.json merge=ordered\n");
    commit(base);
    git("switch", "--create", "other");
    commit(theirs);
    git("switch", "main");
    commit(mine);
    const { status, stderr } = git("merge", "--no-edit", "other");
    return { status, stderr, state: git("status", "--short").stdout, text: readFileSync(join(cwd, name), "utf8") };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

test.each([
  ["ci.yml", "python: 3.9\n", "python: 3.9 # the oldest\n", "python: 3.10\n", "python: 3.10 # the oldest\n"],
  ["a b.json", '{ "a": 1 }\n', '{ "a": 1, "b": 1.50 }\n', '{ "a": 2 }\n', '{ "a": 2, "b": 1.50 }\n'],
])("git merges two changes of one line of %s", (name, base, mine, theirs, text) => {
  expect(gitMerge(name, base, mine, theirs)).toEqual({ status: 0, stderr: "", state: "", text });
});

test("git stops at a conflict, which is between markers", () => {
  expect(gitMerge("ci.yml", "a: 1\ntool: v3\n", "a: 2\ntool: v4\n", "a: 1\ntool: v5\n")).toEqual({
    status: 1,
    stderr: "ci.yml:2: conflict at /tool: v4 or v5\n",
    state: "UU ci.yml\n",
    text: "a: 2\n<<<<<<< mine\ntool: v4\n=======\ntool: v5\n>>>>>>> theirs\n",
  });
});

test("a file that does not parse is merged by its lines", () => {
  const template = (first, last) => `a: ${first}\n{{- if .on }}\nb: 1\n{{- end }}\nc: ${last}\n`;
  const { status, text } = gitMerge("chart.yml", template(1, 1), template(2, 1), template(1, 2));
  expect([status, text]).toEqual([0, template(2, 2)]);
});
