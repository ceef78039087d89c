// A Rollup plugin that lets the source use named constants and small functions at no cost.
//
// V8 inlines calls only until their bytecode reaches a budget, and an edit of a map runs through more than that. Each
// named constant and each accessor spends some of it. Nothing is renamed, so stack traces stay readable.

import { parseAst } from "rollup/parseAst";
import { minify } from "terser";

/** Folds constants everywhere. In the chunk that holds the core, also inlines accessors and binds functions once. */
export const optimize = {
  name: "optimize",
  async renderChunk(source, { moduleIds }, { format }) {
    let code = await foldConstants(source, format);
    if (!moduleIds.some((id) => /map[\\/]core[\\/]hamt/.test(id))) return code;
    for (let before; code !== before;) code = inlineAccessors((before = code));
    return bindFunctionsOnce(await foldConstants(code, format));
  },
};

async function foldConstants(source, format) {
  const { code } = await minify(source, {
    ecma: 2020,
    module: format === "es",
    toplevel: true,
    compress: { defaults: false, reduce_vars: true, evaluate: true, unused: true, passes: 4 },
    mangle: false,
    format: { beautify: true, comments: false, preserve_annotations: true },
  });
  return code;
}

/**
 * Replaces calls of accessors by their bodies. An accessor is a top-level arrow function that is a formula of its own
 * parameters. Its arguments must be formulas too, so that it cannot matter when or how often they are evaluated.
 */
function inlineAccessors(code) {
  const program = parseAst(code);
  const nodes = nodesIn(program);
  const calls = nodes.filter(({ type }) => type === "CallExpression");
  const accessors = new Map(
    program.body
      .flatMap((statement) => (statement.kind === "const" ? statement.declarations : []))
      .filter(({ init }) => init.type === "ArrowFunctionExpression" && isFormula(init.body))
      .filter(({ init }) => variablesIn(init.body).every(({ name }) => init.params.some((p) => p.name === name)))
      .map(({ id, init }) => [id.name, { ...init, id }]),
  );
  // A name that is neither called nor exported may be a local variable, which hides the accessor.
  const harmless = new Set(nodes.flatMap((node) => [node.callee, node.local, node.exported, exportedBy(node)]));
  for (const variable of variablesIn(program)) {
    if (!harmless.has(variable) && accessors.get(variable.name)?.id !== variable) accessors.delete(variable.name);
  }

  const textOf = (node) => code.slice(node.start, node.end);
  const inlined = calls.flatMap((call) => {
    const { params, body } = accessors.get(call.callee.name) ?? {};
    if (call.arguments.length !== params?.length || !call.arguments.every(isFormula)) return [];
    const argumentFor = ({ name }) => textOf(call.arguments[params.findIndex((p) => p.name === name)]);
    const uses = variablesIn(body).map((variable) => [variable, argumentFor(variable)]);
    return [[call, replaced(code, body, uses)]];
  });
  return replaced(code, { start: 0, end: code.length }, inlined);
}

/** V8 checks at each call that a declared function has not been reassigned, but it can trust a constant. */
function bindFunctionsOnce(code) {
  const { body } = parseAst(code);
  const preamble = body.filter(({ type, directive }) => type === "ImportDeclaration" || directive);
  const functions = body.filter(({ type }) => type === "FunctionDeclaration");
  const rest = body.filter((statement) => !preamble.includes(statement) && !functions.includes(statement));
  const textOf = ({ start, end }) => code.slice(start, end);
  // Declarations are hoisted, so their constants come first.
  const constants = functions.map((declaration) => `const ${declaration.id.name} = ${textOf(declaration)};`);
  return [...preamble.map(textOf), ...constants, ...rest.map(textOf)].join("\n\n");
}

const FORMULA_PARTS = /^(Identifier|Literal|(Binary|Conditional|Logical|Member|Unary)Expression)$/;

/** Whether an expression only reads and calculates. */
const isFormula = (expression) =>
  nodesIn(expression).every(({ type, operator }) => FORMULA_PARTS.test(type) && operator !== "delete");

/** The value in CommonJS's `exports.name = value`. */
const exportedBy = (node) => (node.left?.object?.name === "exports" ? node.right : undefined);

/** A node and all below it, less the names after dots. */
function nodesIn(node) {
  const children = node.type === "MemberExpression" && !node.computed ? [node.object] : Object.values(node).flat();
  return [node, ...children.filter((child) => child?.type).flatMap(nodesIn)];
}

const variablesIn = (node) => nodesIn(node).filter(({ type }) => type === "Identifier");

/** The code of `outer`, with a new expression for each of some nodes in it that do not overlap. */
function replaced(code, outer, replacements) {
  let text = "";
  let position = outer.start;
  for (const [{ start, end }, expression] of replacements.toSorted(([a], [b]) => a.start - b.start)) {
    text += `${code.slice(position, start)}(${expression})`;
    position = end;
  }
  return text + code.slice(position, outer.end);
}
