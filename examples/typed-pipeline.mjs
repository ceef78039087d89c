// Decodes a CI pipeline into types, times every command, and writes the pipeline back with all its keys.
// Usage: node examples/typed-pipeline.mjs [file.yml]

import { readFileSync } from "node:fs";
import { marshal, t } from "persistent-ordered-map/unmarshal";
import { encodeYAML, unmarshalYAML } from "persistent-ordered-map/yaml";

const required = (schema) => t.field(schema, { required: true });
// Under t.optional alone, a key that holds null would be left out on the way back.
const optional = (schema) => t.oneOf(t.literal(null), t.optional(schema));

const rest = t.inline(t.map(t.any));
const env = optional(t.map(t.any));
const Commands = t.oneOf(t.string, t.strings);
const Plugins = t.oneOf(t.list(t.oneOf(t.string, t.map(t.any))), t.map(t.any));

/** A command step is known by any one of these keys. */
const CommandSteps = Object.entries({ command: Commands, commands: Commands, plugins: Plugins }).map(([key, schema]) =>
  t.struct({
    label: optional(t.string),
    command: optional(Commands),
    commands: optional(Commands),
    env,
    plugins: optional(Plugins),
    [key]: required(schema),
    rest,
  }),
);

const Steps = t.lazy(() => t.list(Step));
const Step = t.oneOf(
  t.literal("wait", "block", "input"),
  t.struct({ group: optional(t.string), steps: required(Steps), rest }),
  ...CommandSteps,
  t.struct({ wait: t.literal(null), rest }),
  t.struct({ wait: required(t.string), rest }),
  t.struct({ block: required(t.string), prompt: optional(t.string), rest }),
  t.struct({ input: required(t.string), rest }),
  t.struct({ trigger: required(t.string), rest }),
);
const Pipeline = t.struct({ env, rest, steps: required(Steps) });

const timed = (command) => (Array.isArray(command) ? command.map(timed) : `time ${command}`);

function timeCommands(steps) {
  for (const step of steps) {
    if (step.command) step.command = timed(step.command);
    if (step.commands) step.commands = timed(step.commands);
    if (step.steps) timeCommands(step.steps);
  }
}

const file = process.argv[2] ?? new URL("pipeline.yml", import.meta.url);

try {
  const pipeline = unmarshalYAML(readFileSync(file), Pipeline);
  timeCommands(pipeline.steps);
  process.stdout.write(encodeYAML(marshal(pipeline, Pipeline)));
} catch (error) {
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
