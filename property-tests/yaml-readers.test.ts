import fc from "fast-check";
import { property } from "./support/check.js";
import { compareReaders, readerCase } from "./support/yaml-readers.js";

const seed = fc.noBias(fc.noShrink(fc.integer()));

property("what the direct reader accepts, the yaml package reads as the same tree", 4000, seed, (seed) => {
  compareReaders(...readerCase(seed, false));
});

property("so it is for damaged texts", 8000, seed, (seed) => {
  compareReaders(...readerCase(seed, true));
});

test("the texts make the direct reader read, refuse and hand over, each often", () => {
  const outcomes = Array.from({ length: 500 }, (_, seed) => compareReaders(...readerCase(seed, false)));
  const count = (wanted) => outcomes.filter((outcome) => outcome === wanted).length;
  expect(count("read")).toBeGreaterThan(250);
  expect(count("refused")).toBeGreaterThan(15);
  expect(count("handed over")).toBeGreaterThan(50);
});
