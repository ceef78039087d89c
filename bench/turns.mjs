// The machine has fast and slow spells that last seconds. So the libraries' processes all stay alive, and take
// turns at each figure: one runs while the others wait, and the figures of a row come from the same spell.

import { spawn } from "node:child_process";
import { readSync, writeSync } from "node:fs";
import { createInterface } from "node:readline";

/** In a worker: gives the turn away, and blocks until it comes back. Does nothing in a worker that runs alone. */
export function takeTurn() {
  if (!process.env.BENCH_TAKES_TURNS) return;
  writeSync(1, "\n");
  readSync(0, Buffer.alloc(1));
}

/** Runs Node with each list of arguments, in turns, and gives the JSON that each printed last. */
export async function runInTurns(commands) {
  const env = { ...process.env, NODE_ENV: "production", BENCH_TAKES_TURNS: "1" };
  const workers = commands.map((args) => ({ args }));
  while (workers.some((worker) => !worker.result)) {
    for (const worker of workers.filter(({ result }) => !result)) {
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
      if (value) worker.result = JSON.parse(value);
    }
  }
  return workers.map(({ result }) => result);
}
