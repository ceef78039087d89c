// Timing and memory, inside the process of one library.

import { shareTurn, takeTurn } from "./turns.mjs";

const WARM_UP_MS = 40;
const SAMPLE_MS = 15;
const SAMPLES = 11;
// A call this slow evens out the noise by itself, so it needs fewer samples.
const SLOW_MS = 200;
const SLOW_SAMPLES = 3;
const HEAP_ATTEMPTS = 30;
// The engine keeps some garbage, such as that of a parse, through the first few collections.
const COLLECTIONS = 5;

/** Keeps results alive, so that the engine cannot drop the work that made them. */
export const sink = { value: undefined };

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The time in milliseconds. On a busy machine, CPU time is steadier than the wall clock. */
export const now = process.env.BENCH_CLOCK === "cpu" ? cpuTime : () => performance.now();

function elapsed(run, count) {
  const start = now();
  sink.value = run(count);
  return now() - start;
}

/** Nanoseconds for one operation, where `run(count)` does `count` of them: the median of several samples. */
export function timeEach(run) {
  takeTurn();
  let count = 1;
  let ms;
  for (let spent = 0; ;) {
    ms = elapsed(run, count);
    spent += ms;
    if (ms < SAMPLE_MS) count *= 2;
    else if (spent >= WARM_UP_MS) break;
  }
  const length = count === 1 && ms > SLOW_MS ? SLOW_SAMPLES : SAMPLES;
  const samples = Array.from({ length }, () => {
    shareTurn();
    return elapsed(run, count);
  });
  return (median(samples) * 1e6) / count;
}

/** Runs what `timeEach` would time, only for long enough that the engine compiles it. */
export function warm(run) {
  takeTurn();
  for (let count = 1, spent = 0; spent < WARM_UP_MS; count *= 2) spent += elapsed(run, count);
}

/** Nanoseconds for one call. */
export function timeCall(call) {
  return timeEach((count) => {
    for (let i = 0; i < count; i++) sink.value = call(i);
  });
}

/** The bytes of heap in use after a full collection. */
export function heapUsed() {
  for (let i = 0; i < COLLECTIONS; i++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function hold(make) {
  sink.value = make();
}

/** The bytes of heap that are freed when the result of `make` is let go. */
export function retainedBy(make) {
  // A compiler job under way can keep a result alive a little longer, or let an earlier one go. So two samples must agree.
  const amounts = [];
  // The first run also compiles code, some of which would be freed with its result.
  hold(make);
  sink.value = undefined;
  heapUsed();
  while (amounts.length < HEAP_ATTEMPTS) {
    hold(make);
    const held = heapUsed();
    sink.value = undefined;
    const freed = held - heapUsed();
    const twin = amounts.find((amount) => Math.abs(amount - freed) < 0.05 * freed);
    if (twin) return Math.max(twin, freed);
    amounts.push(freed);
  }
  throw new Error("no two samples of the heap agree");
}
