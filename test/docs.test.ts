// Type-checks and runs every TypeScript example in the README and docs/, against the built package.
//
// A line that ends in `// => value` must give that value, and one that ends in `// throws CODE` must throw it.

import { transformSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { typeErrors } from "./compile.js";

// Inside the package, so that the examples can import it by its name.
const FOLDER = ".scratch/docs";
const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []))];

const examples = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(tsx?|jsx?)\n([^]*?)^```/gm)].map(([, language, code], i) => ({
    name: `${basename(page, ".md")}-${i + 1}`,
    language: language.replace("j", "t"),
    code,
  })),
);

// What the examples use of a browser.
const BROWSER = `{
  const texts = new Map();
  globalThis.localStorage = {
    getItem: (key) => texts.get(key) ?? null,
    setItem: (key, text) => void texts.set(key, text),
    removeItem: (key) => void texts.delete(key),
  };
  globalThis.addEventListener = () => {};
}`;

function withChecks(code) {
  const checked = code
    .replace(/^(\S.*); \/\/ => (.*)$/gm, "assert.deepStrictEqual($1, $2);")
    .replace(
      /^(\S.*); \/\/ throws (\w+)(?:: (.*))?$/gm,
      (_, call, code, message) => `assert.throws(() => ${call}, ${JSON.stringify({ code, message })});`,
    );
  if (/\/\/ (=>|throws) /.test(checked))
    throw new Error(`A claim is not at the end of a one-line statement in:\n${code}`);
  return `import assert from "node:assert";\n${BROWSER}\n${checked}`;
}

beforeAll(() => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
});

test("the examples type-check", () => {
  const files = examples.map(({ name, language, code }) => {
    writeFileSync(`${FOLDER}/${name}.${language}`, code);
    return `${FOLDER}/${name}.${language}`;
  });
  expect(typeErrors(files, { jsx: "react-jsx", lib: ["es2022", "dom"] })).toBe("");
});

test.each(examples)("$name runs as it says, with no warning", ({ name, language, code }) => {
  const file = `${FOLDER}/${name}.mjs`;
  writeFileSync(file, transformSync(withChecks(code), { loader: language, jsx: "automatic" }).code);
  expect(spawnSync(process.execPath, [file], { encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
});

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
