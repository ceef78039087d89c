import fc from "fast-check";
import { decodeJSON } from "persistent-ordered-map/json";
import { decodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const Real = TextDecoder;
const DECODERS = {
  "no TextDecoder": undefined,
  "one that refuses the fatal mode": class extends Real {
    constructor(label, options) {
      if (options?.fatal) throw new Error("fatal is unsupported");
      super(label, options);
    }
  },
  "one that only claims the fatal mode": class {
    fatal = true;
    decode = (bytes) => new Real().decode(bytes);
  },
  "one that checks nothing": class {
    decode = (bytes) => String.fromCharCode(...bytes);
  },
};

describe.each(Object.keys(DECODERS))("with %s", (name) => {
  beforeEach(() => void (globalThis.TextDecoder = DECODERS[name]));
  afterEach(() => void (globalThis.TextDecoder = Real));

  test("text and bytes give their value", () => {
    expect(decodeYAML("a: é").get("a")).toBe("é");
    expect(decodeYAML(Buffer.from("\ufeffa: é名😀\ufffd")).get("a")).toBe("é名😀\ufffd");
  });

  test("a damaged byte is named with its place", () => {
    expect(errorOf(() => decodeJSON(Buffer.from('[\n"caf\xe9"]', "latin1")))).toMatchObject({
      code: "ENCODING",
      line: 2,
      column: 5,
      message: expect.stringContaining("0xE9"),
    });
  });

  test("exactly the valid UTF-8 is accepted", () => {
    const edges = [
      0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff,
    ];
    const check = (inner) => {
      const bytes = Uint8Array.from([0x22, 0x61, ...inner, 0x22]);
      const text = new Real().decode(bytes);
      if (Buffer.from(text).equals(bytes)) expect(decodeJSON(bytes)).toBe(JSON.parse(text));
      else expect(errorOf(() => decodeJSON(bytes)).code).toBe("ENCODING");
    };
    fc.assert(fc.property(fc.array(fc.constantFrom(...edges), { maxLength: 4 }), check), { numRuns: 2000, seed: 1 });
  });
});
