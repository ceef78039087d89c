import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { getIn, toPlain } from "persistent-ordered-map";
import { decodeYAML } from "persistent-ordered-map/yaml";

const run = (name, ...args) => spawnSync(process.execPath, [`examples/${name}.mjs`, ...args], { encoding: "utf8" });

test("edit-pipeline renames, sets and deletes, and leaves the first version as it was", () => {
  const { stdout } = run("edit-pipeline");
  expect([...getIn(decodeYAML(stdout), ["steps", 0]).keys()]).toEqual([
    "label",
    "agents",
    "command",
    "timeout_in_minutes",
  ]);
  expect(stdout).toContain("The first version is unchanged: true");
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
