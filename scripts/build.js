/** Builds dist: one JavaScript module for each source file, so bundlers drop unused classes, and the declarations. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const ENTRY_DECLARATIONS = ["index.d.ts", "keyed/index.d.ts"];

/** Declarations that no entry point leads to describe internals only. */
function removeUnreachableDeclarations() {
  const reachable = new Set(ENTRY_DECLARATIONS.map((path) => join(dist, path)));
  for (const file of reachable) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      reachable.add(join(dirname(file), `${target}.d.ts`));
    }
  }
  for (const path of readdirSync(dist, { recursive: true })) {
    if (path.endsWith(".d.ts") && !reachable.has(join(dist, path))) rmSync(join(dist, path));
  }
}

rmSync(dist, { recursive: true, force: true });
await build({ absWorkingDir: root, entryPoints: ["src/**/*.ts"], outdir: dist, format: "esm", target: "es2022" });
const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
const flags = ["--noEmit", "false", "--emitDeclarationOnly", "--outDir", dist];
execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
removeUnreachableDeclarations();
