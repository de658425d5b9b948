/** The time that a fresh process takes to import an entry point, over the time that one takes to import lodash. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const RUNS = 11;

function timeToImport(name) {
  const program = `const start = performance.now(); await import("${name}"); console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd: ROOT }));
}

export function importTimeRatio(entry) {
  const runs = Array.from({ length: RUNS }, () => [entry, "lodash"].map(timeToImport));
  const [ours, theirs] = [0, 1].map((side) => runs.map((run) => run[side]).sort((a, b) => a - b)[RUNS >> 1]);
  return ours / theirs;
}
