// Decodes a CI pipeline into types, times every command, and prints the file with only those commands changed.
// Usage: node examples/typed-pipeline.mjs [file.yml]

import { readFileSync } from "node:fs";
import { t } from "persistent-ordered-map/unmarshal";
import { marshalYAML, unmarshalYAML } from "persistent-ordered-map/yaml";

// The schema needs only the keys that this program uses. marshalYAML keeps all the others.
const Steps = t.lazy(() => t.list(Step));
const Step = t.oneOf(
  t.literal("wait", "block", "input"),
  t.struct({
    commands: t.field(t.strings, { key: "command", aliases: ["commands"] }),
    steps: t.optional(Steps),
  }),
);
const Pipeline = t.struct({ steps: t.field(Steps, { required: true }) });

function timeCommands(steps) {
  for (const step of steps) {
    if (typeof step === "string") continue;
    step.commands = step.commands.map((command) => `time ${command}`);
    timeCommands(step.steps ?? []);
  }
}

const file = process.argv[2] ?? new URL("pipeline.yml", import.meta.url);

try {
  const source = readFileSync(file);
  const pipeline = unmarshalYAML(source, Pipeline);
  timeCommands(pipeline.steps);
  process.stdout.write(marshalYAML(pipeline, Pipeline, { source }));
} catch (error) {
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
