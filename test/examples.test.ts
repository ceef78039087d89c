import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { toPlain } from "persistent-ordered-map";
import { decodeYAML } from "persistent-ordered-map/yaml";

const run = (name, ...args) => spawnSync(process.execPath, [`examples/${name}.mjs`, ...args], { encoding: "utf8" });

const changedLines = (diff) => diff.match(/^[-+](?!--|\+\+).*/gm);

test("edit-pipeline prints a diff of only the lines that it edits", () => {
  expect(changedLines(run("edit-pipeline").stdout)).toEqual([
    "-  - name: Unit tests # shown in the build log",
    "+  - label: Unit tests # shown in the build log",
    "+    timeout_in_minutes: 10",
  ]);
});

test("edit-pipeline edits another file, and does not write to it", () => {
  const file = join(mkdtempSync(join(tmpdir(), "example-")), "playbook.yml");
  const source = "---\n- hosts: all # everywhere\n  mode: 0644\n---\nsecond: 1.0\n";
  writeFileSync(file, source);
  const { stdout } = run("edit-pipeline", file);
  expect(readFileSync(file, "utf8")).toBe(source);
  rmSync(dirname(file), { recursive: true });
  expect(changedLines(stdout)).toEqual([
    "-- hosts: all # everywhere",
    "+- hosts_renamed: all # everywhere",
    "+  timeout_in_minutes: 10",
  ]);
});

// PIPELINE names another file to try it on.
test("typed-pipeline changes every command, and nothing else", () => {
  const file = process.env.PIPELINE ?? "examples/pipeline.yml";
  const timed = (command) => (Array.isArray(command) ? command.map(timed) : `time ${command}`);
  const change = (step) => ({
    ...step,
    ...(step.command && { command: timed(step.command) }),
    ...(step.steps && { steps: changeAll(step.steps) }),
  });
  const changeAll = (steps) => steps.map((step) => (typeof step === "string" ? step : change(step)));
  expect(toPlain(decodeYAML(run("typed-pipeline", file).stdout))).toEqual(
    change(toPlain(decodeYAML(readFileSync(file)))),
  );
});

test.each(["edit-pipeline", "typed-pipeline"])("%s explains a bad file in one line", (name) => {
  expect(run(name, "LICENSE")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^LICENSE: line \d+, column \d+: .*\n$/),
  });
});
