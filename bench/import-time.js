/** The time that a fresh process takes to import the root, over the time that one takes to require mnemonist. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const RUNS = 11;

function timeToLoad(type, statement) {
  const program = `const start = performance.now(); ${statement}; console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, [`--input-type=${type}`, "--eval", program], { cwd: ROOT }));
}

export function importTimeRatio() {
  const runs = Array.from({ length: RUNS }, () => [
    timeToLoad("module", 'await import("typed-lists")'),
    timeToLoad("commonjs", 'require("mnemonist")'),
  ]);
  const [ours, theirs] = [0, 1].map((side) => runs.map((run) => run[side]).sort((a, b) => a - b)[RUNS >> 1]);
  return ours / theirs;
}
