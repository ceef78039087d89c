import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const STRICT_USER = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", target: "es2022" };

/**
 * TypeScript's complaints about some files, checked against the built package. Version 7 is several times as fast as the
 * one that the build needs. `npm run check:package` tries the oldest version that we support.
 */
export function typeErrors(files, options = {}) {
  mkdirSync(".scratch", { recursive: true });
  const folder = mkdtempSync(".scratch/types-");
  const compilerOptions = { ...STRICT_USER, rootDir: resolve("."), types: ["node"], ...options };
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ compilerOptions, files: files.map((file) => resolve(file)) }),
  );
  const args = ["node_modules/typescript-7/bin/tsc", "--project", folder];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  return stdout + stderr;
}
