import { spawnSync } from "node:child_process";

test("vitest.spec.ts passes under Vitest", () => {
  const args = ["node_modules/vitest/vitest.mjs", "run", "--root", "test/integrations/testing", "--reporter", "json"];
  // In CI mode, Vitest fails on a missing snapshot instead of writing it.
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: { ...process.env, CI: "true" },
  });
  if (!stdout) throw new Error(stderr);
  const [{ message, assertionResults }] = JSON.parse(stdout).testResults;
  const failures = assertionResults.filter((result) => result.status !== "passed");
  expect({ status, message, failures }).toEqual({ status: 0, message: "", failures: [] });
  expect(assertionResults).not.toEqual([]);
});
