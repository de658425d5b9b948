/**
 * Builds dist. Bundlers get one module for each source file, so that they can drop unused classes. Node gets the same
 * code in a few files, which it loads several times faster, and a loader that cannot require a module gets CommonJS.
 */
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transform, build as transpile } from "esbuild";
import { type Plugin, rollup } from "rollup";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** The path of each entry point, without the ending. */
const ENTRIES = ["index", "keyed/index", "bytes/index", "bitset/index", "columns/index"];

function emitDeclarations(): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  const flags = ["--noEmit", "false", "--emitDeclarationOnly", "--outDir", dist];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
}

/** Declarations that no entry point leads to describe internals only. The others serve CommonJS too. */
function sortOutDeclarations(): void {
  const reachable = new Set(ENTRIES.map((path) => join(dist, `${path}.d.ts`)));
  for (const file of reachable) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      reachable.add(join(dirname(file), `${target}.d.ts`));
    }
  }
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (path.endsWith(".d.ts") && !reachable.has(join(dist, path))) rmSync(join(dist, path));
  }
  for (const file of reachable) cpSync(file, join(dist, "cjs", relative(dist, file)));
}

/** Comments are in the declarations, and the engine would only have to read past them. */
const withoutComments: Plugin = {
  name: "without-comments",
  renderChunk: async (code) => (await transform(code, { minifyWhitespace: true, lineLimit: 120 })).code,
};

/** Rollup rather than esbuild, which would turn the constants that the engine inlines into variables. */
async function bundle(): Promise<void> {
  const build = await rollup({ input: Object.fromEntries(ENTRIES.map((path) => [path, join(dist, `${path}.js`)])) });
  const output = { chunkFileNames: "shared-[hash].js", plugins: [withoutComments] };
  await build.write({ ...output, dir: join(dist, "node"), format: "es" });
  await build.write({ ...output, dir: join(dist, "cjs"), format: "cjs" });
  await build.close();
  writeFileSync(join(dist, "cjs", "package.json"), '{ "type": "commonjs" }\n');
}

rmSync(dist, { recursive: true, force: true });
await transpile({ absWorkingDir: root, entryPoints: ["src/**/*.ts"], outdir: dist, format: "esm", target: "es2022" });
await bundle();
emitDeclarations();
sortOutDeclarations();
