import { gzipSync } from "node:zlib";
import { toPlain } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { errorOf, nested } from "../../support.js";

const utf32 = (text) => Buffer.from(new Uint32Array([...text].map((character) => character.codePointAt(0))).buffer);
const ENCODINGS = {
  string: (text) => text,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 in an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": utf32,
  "UTF-32BE": (text) => utf32(text).swap32(),
};

describe.each([
  ["JSON", decodeJSON, '{\n"名": "é😀",\n\n"b": "x\\ny\\n"\n}\n'],
  ["YAML", decodeYAML, "名: é😀\n\nb: |\n  x\n  y\n"],
])("%s", (_, decode, clean) => {
  test.each(Object.keys(ENCODINGS))("reads alike as %s, with any mark and line ends", (name) => {
    for (const mark of ["", "\ufeff"]) {
      for (const lineEnd of ["\n", "\r\n", "\r"]) {
        expect(toPlain(decode(ENCODINGS[name](mark + clean.replaceAll("\n", lineEnd))))).toEqual({
          名: "é😀",
          b: "x\ny\n",
        });
      }
      expect(decode(ENCODINGS[name](`${mark}7`))).toBe(7);
    }
  });

  test.each(Object.keys(ENCODINGS))("reads two marks and the last code point as %s", (name) => {
    expect(decode(ENCODINGS[name]('\ufeff\ufeff"\u{10ffff}"'))).toBe("\u{10ffff}");
  });

  test("finds a bad byte after characters of every length", () => {
    const bytes = Buffer.concat([Buffer.from('"~\u0080\u07ff\u0800\ufffd\u{10000}'), Buffer.from([0xe9, 0x22])]);
    expect(errorOf(() => decode(bytes))).toMatchObject({
      code: "ENCODING",
      column: 9,
      message: expect.stringContaining("0xE9"),
    });
  });

  test("a maxDepth of 0 allows only a scalar", () => {
    expect(decode("1", { maxDepth: 0 })).toBe(1);
    expect(errorOf(() => decode("[]", { maxDepth: 0 })).code).toBe("LIMIT_EXCEEDED");
  });

  test("a file that is partly UTF-8 and partly UTF-16 is refused", () => {
    for (const gap of ["", " "]) {
      const bytes = Buffer.concat([Buffer.from(gap + clean), Buffer.from("c: 1\r\n", "utf16le")]);
      expect(errorOf(() => decode(bytes))).toMatchObject({ code: "ENCODING", line: 6 });
    }
  });

  test.each([
    ["UTF-16 read as UTF-8", ENCODINGS["UTF-16LE"](`\ufeff${clean}`).toString(), /UTF-16/],
    ["UTF-8 read as Latin-1", Buffer.from(`\ufeff${clean}`).toString("latin1"), /Latin-1/],
    ["gzip", gzipSync(clean), /gzip/],
  ])("%s is named", (_, input, cause) => {
    expect(errorOf(() => decode(input)).message).toMatch(cause);
  });

  test("a transferred buffer is refused", () => {
    const bytes = new Uint8Array(4);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    for (const input of [bytes, bytes.buffer]) expect(errorOf(() => decode(input)).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("counts lines at any line end", () => {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      expect(errorOf(() => decode(`[${lineEnd}1,${lineEnd} }`))).toMatchObject({ code: "SYNTAX", line: 3, column: 2 });
    }
  });

  test("a legacy code page is named, with its line, and a real U+FFFD is no fault", () => {
    const bytes = Buffer.concat([Buffer.from('["\ufffd😀",\r\n'), Buffer.from(' "café"]', "latin1")]);
    expect(errorOf(() => decode(bytes))).toMatchObject({
      code: "ENCODING",
      line: 2,
      column: 6,
      message: expect.stringContaining("code page"),
    });
  });

  test("damaged UTF-16 is refused", () => {
    for (const bytes of [
      Buffer.from('\ufeff\n"\ud800"', "utf16le"),
      Buffer.from("\ufeff\n12", "utf16le").subarray(0, -1),
    ]) {
      expect(errorOf(() => decode(bytes))).toMatchObject({ code: "ENCODING", line: 2 });
    }
  });

  test("limits name their option, and hold to the unit", () => {
    expect(decode("[[1]]", { maxDepth: 2, maxLength: 5 })).toEqual([[1]]);
    for (const options of [{ maxDepth: 1 }, { maxLength: 4 }]) {
      const message = expect.stringContaining(Object.keys(options)[0]);
      expect(errorOf(() => decode("[[1]]", options))).toMatchObject({ code: "LIMIT_EXCEEDED", message });
    }
  });

  test.each([[undefined], [5], ["1", { maxDepth: NaN }], ["1", { duplicateKeys: "first" }], ["1", () => 2]])(
    "refuses the arguments %p",
    (...args) => {
      expect(errorOf(() => decode(...args)).code).toBe("INCOMPATIBLE_TYPES");
    },
  );

  test("a repeated key is an error with both lines, or keeps its first place and last value", () => {
    const text = '[0, {"a": {"k": 1,\n"z": 2,\n"k": 3}}]';
    expect(errorOf(() => decode(text, { duplicateKeys: "error" }))).toMatchObject({
      code: "DUPLICATE_KEY",
      path: [1, "a", "k"],
      line: 3,
      message: expect.stringContaining("line 1"),
    });
    expect([...decode(text, { duplicateKeys: "last" })[1].get("a")]).toEqual([
      ["k", 3],
      ["z", 2],
    ]);
  });

  test("arrays are frozen, and integers are exact", () => {
    const value = decode("[9007199254740991, 9007199254740992, -9007199254740993, 1e21, []]");
    expect(value).toEqual([2 ** 53 - 1, 2n ** 53n, -(2n ** 53n) - 1n, 1e21, []]);
    expect([value, value[4]].map(Object.isFrozen)).toEqual([true, true]);
  });
});

// In the wrong byte order, 一 is "N", U+3000 is "0", and ∀ is a quote.
test.each([
  "a: 一\u3000一\u3000一",
  "一: 一一一一一一",
  '"一一一"',
  "a一一一",
  "- ∀∀∀∀",
  "名: 一一一一一一",
  "上: 1",
  "😀: 1",
])("%j is read in every encoding with no mark", (text) => {
  for (const encode of Object.values(ENCODINGS)) expect(decodeYAML(encode(text))).toEqual(decodeYAML(text));
});

describe.each([
  ["encodeJSON", encodeJSON, decodeJSON],
  ["encodeYAML", encodeYAML, decodeYAML],
])("%s", (_, encode, decode) => {
  test("takes native maps, objects and toJSON, and treats undefined as JSON.stringify does", () => {
    const value = new Map([
      [2, { at: new Date(0), gone: undefined }],
      [true, [undefined]],
      [1n, { toJSON: (key) => key }],
    ]);
    expect(JSON.stringify(decode(encode(value)))).toBe('{"2":{"at":"1970-01-01T00:00:00.000Z"},"true":[null],"1":"1"}');
  });

  test.each([
    ["INVALID_KEY", [0, null], [new Map([[null, 1]])]],
    [
      "INVALID_KEY",
      [1],
      new Map([
        ["1", 0],
        [1, 0],
      ]),
    ],
    [
      "INVALID_KEY",
      [1n],
      new Map([
        [1, 0],
        [1n, 0],
      ]),
    ],
    ["UNSUPPORTED_SOURCE", ["a"], { a: () => {} }],
    ["UNSUPPORTED_SOURCE", ["a"], { a: new Set() }],
    ["UNSUPPORTED_SOURCE", [], undefined],
    ["CYCLE", [0, "back"], nested(1, (list) => list.push({ back: list }) && list, [])],
    ["CYCLE", [0], nested(1, (self) => Object.assign(self, { toJSON: () => [self] }), {})],
  ])("throws %s at %p", (code, path, value) => {
    expect(errorOf(() => encode(value))).toMatchObject({ code, path });
  });

  test("refuses data that is too deep", () => {
    expect(errorOf(() => encode(nested(100_000, (inner) => [inner], 0))).code).toBe("LIMIT_EXCEEDED");
  });
});
