import { readFileSync } from "node:fs";
import { dehydrate, rehydrate } from "persistent-ordered-map";

const long = "Notes from the meeting. ".repeat(11);
// The first two share the first half of their last character, and the last two the second half of their first.
const notes = [`${long}😀`, `${long}😁`, `😀${long}`, `🈀${long}`];
const viaUTF8 = (_key, value) => (typeof value === "string" ? Buffer.from(value).toString() : value);

test("an edit of a long string holds no half of a surrogate pair", () => {
  const strings = [...notes, `${long}😀${long}`, `${long}😁${long}`, `${long}🈁${long}`];
  const text = JSON.stringify(dehydrate(strings));
  expect(text).toContain("splice");
  expect(rehydrate(JSON.parse(text, viaUTF8))).toEqual(strings);
});

// Users have data like this in storage. The file must never change.
test("the frozen sample that holds such halves opens", () => {
  const text = readFileSync("test/fixtures/stored-v2-halves.json", "utf8");
  expect(text).toMatch(/"\\ud[89a-f]/);
  expect(rehydrate(JSON.parse(text))).toEqual(notes);
});
