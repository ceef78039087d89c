// Lists every export of the built package, with its type, in docs/public-api.txt.
// Without --write it fails if the list is out of date, so that any change to the API shows up in a diff.

import { readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

const LIST = "docs/public-api.txt";
const { name: packageName, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports).filter(([, target]) => target.import);
const program = ts.createProgram(
  entries.map(([, target]) => target.import.types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes("node_modules");
const isTopLevel = (declaration) => ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration);
const byName = (a, b) => (a.name < b.name ? -1 : 1);

const listed = new Set();
const mentioned = new Set();

function noteMentions(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol && resolve(symbol).declarations?.some((found) => isOurs(found) && isTopLevel(found)))
    mentioned.add(resolve(symbol));
  ts.forEachChild(node, noteMentions);
}

function print(symbol) {
  listed.add(symbol);
  return symbol.declarations.map((declaration) => {
    noteMentions(declaration);
    const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
    return ts.isVariableDeclaration(declaration) ? `const ${text};` : text.replace(/^declare /, "");
  });
}

const lines = entries.flatMap(([path, target]) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(target.import.types));
  const symbols = checker.getExportsOfModule(module).toSorted(byName);
  return [`## ${packageName}${path.slice(1)}`, "", ...symbols.flatMap((symbol) => print(resolve(symbol))), ""];
});
lines.push("## Types that these are made of, and that cannot be imported", "");
// The set grows while it is walked, so this reaches the types of types too.
for (const symbol of mentioned) if (!listed.has(symbol)) lines.push(...print(symbol));

const text = `${lines.join("\n")}\n`;
if (/(?<![.\w"])any(?![:\w"])/.test(text)) throw new Error("The public types must not use any.");
if (process.argv.includes("--write")) writeFileSync(LIST, text);
else if (readFileSync(LIST, "utf8") !== text)
  throw new Error(`The API has changed. If that is meant, run: npm run check:api -- --write`);
