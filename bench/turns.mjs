// The machine has fast and slow spells, and some last less than a second. So the libraries' processes all stay alive,
// and take turns at each sample: one runs while the others wait, and the figures of a row come from the same spells.

import { spawn } from "node:child_process";
import { readSync, writeSync } from "node:fs";
import { createInterface } from "node:readline";

// What a worker prints when it gives the turn away. Any other line is its result.
const NEXT_CASE = "";
const NEXT_SAMPLE = "+";

function giveWay(line) {
  if (!process.env.BENCH_TAKES_TURNS) return;
  writeSync(1, `${line}\n`);
  readSync(0, Buffer.alloc(1));
}

/** In a worker, before a case: blocks until the others have finished the last one. It does nothing in one that runs alone. */
export const takeTurn = () => giveWay(NEXT_CASE);

/** In a worker, within a case: lets each of the others take a sample of it. */
export const shareTurn = () => giveWay(NEXT_SAMPLE);

/** Runs Node with each list of arguments, in turns, and gives the JSON that each printed last. */
export async function runInTurns(commands) {
  const env = { ...process.env, NODE_ENV: "production", BENCH_TAKES_TURNS: "1" };
  const workers = commands.map((args) => ({ args }));

  async function runOnce(worker) {
    if (worker.child) {
      worker.child.stdin.write("\n");
    } else {
      worker.child = spawn(process.execPath, worker.args, { env, stdio: ["pipe", "pipe", "inherit"] });
      worker.lines = createInterface(worker.child.stdout)[Symbol.asyncIterator]();
    }
    const { done, value } = await worker.lines.next();
    if (done) {
      workers.forEach(({ child }) => child?.kill());
      throw new Error(`${worker.args.join(" ")} gave no figures`);
    }
    worker.isInCase = value === NEXT_SAMPLE;
    if (value !== NEXT_CASE && value !== NEXT_SAMPLE) worker.result = JSON.parse(value);
  }

  while (workers.some(({ result }) => !result)) {
    const inCase = workers.filter(({ isInCase }) => isInCase);
    for (const worker of inCase.length > 0 ? inCase : workers.filter(({ result }) => !result)) await runOnce(worker);
  }
  return workers.map(({ result }) => result);
}
