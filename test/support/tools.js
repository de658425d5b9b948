import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command that must succeed, and returns what it printed. */
export function run(command, args, cwd = ROOT) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** Compiles a project with the oldest supported TypeScript and with the current one. */
export function compileWithBothCompilers(project) {
  for (const compiler of ["typescript-5.7", "typescript"]) {
    run(process.execPath, [join(ROOT, "node_modules", compiler, "bin", "tsc"), "--project", project]);
  }
}
