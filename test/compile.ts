import ts from "typescript";

/** TypeScript's complaints about some files, checked against the built package as a strict user would. */
export function typeErrors(files, options = {}) {
  const settings = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    ...options,
  };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(settings, ".").options);
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => process.cwd(), getNewLine: () => "\n" };
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}
