/**
 * Builds dist. Bundlers get one module for each source file, so that they can drop unused classes. Node gets the same
 * code in a few files, which it loads several times faster.
 */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build as transpile } from "esbuild";
import { rollup } from "rollup";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** Each entry point's name, and its path without the ending. */
const ENTRIES = {
  index: "index",
  keyed: "keyed/index",
  bytes: "bytes/index",
  bitset: "bitset/index",
  columns: "columns/index",
};

function emitDeclarations(): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  const flags = ["--noEmit", "false", "--emitDeclarationOnly", "--outDir", dist];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
}

/** Declarations that no entry point leads to describe internals only. */
function removeUnreachableDeclarations(): void {
  const reachable = new Set(Object.values(ENTRIES).map((path) => join(dist, `${path}.d.ts`)));
  for (const file of reachable) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      reachable.add(join(dirname(file), `${target}.d.ts`));
    }
  }
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (path.endsWith(".d.ts") && !reachable.has(join(dist, path))) rmSync(join(dist, path));
  }
}

/** Rollup rather than esbuild, which would turn the constants that the engine inlines into variables. */
async function bundleForNode(): Promise<void> {
  const input = Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, join(dist, `${path}.js`)]));
  const bundle = await rollup({ input });
  await bundle.write({ dir: join(dist, "node"), format: "es", chunkFileNames: "shared-[hash].js" });
  await bundle.close();
}

rmSync(dist, { recursive: true, force: true });
await transpile({ absWorkingDir: root, entryPoints: ["src/**/*.ts"], outdir: dist, format: "esm", target: "es2022" });
await bundleForNode();
emitDeclarations();
removeUnreachableDeclarations();
