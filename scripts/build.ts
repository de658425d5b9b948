/**
 * Builds dist. The TypeScript compiler writes a file for each module. Rollup joins those into a file for each entry
 * point and a few shared files, both as ES modules and as CommonJS. The declarations and kernel sources are copied.
 */
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { ENTRY_POINTS } from "./entry-points.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const compiled = join(dist, "compiled");

function compile(): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--noEmit", "false", "--outDir", compiled], { cwd: root, stdio: "inherit" });
}

/**
 * Returns the name of the shared file that a module goes into, or `undefined` to leave it with its entry point. Each
 * list class gets its own file, because some bundlers can drop an unused class only by dropping its whole file. So does
 * each folder of src/columns, so that `where` does not bring along the lists that only `groupBy` returns.
 */
function sharedFileOf(path: string): string | undefined {
  const [top, below] = relative(compiled, dirname(path)).split(sep);
  const name = basename(path, ".js");
  if (top === "core") return below === "tree" || name.startsWith("tree-") ? "tree" : "core";
  if (top === "columns" && name !== "index") return `columns-${below ?? "common"}`;
  if (top !== "generated") return undefined;
  return below !== undefined ? `${name}-${below}` : name.endsWith("-list") ? name : undefined;
}

/**
 * Joins the compiled modules into fewer files. With a file for each module, Node takes twice as long to import the
 * package (see the "import" benchmark rows).
 */
async function joinModules(): Promise<void> {
  const input = Object.entries(ENTRY_POINTS).map(([name, source]) => [name, join(compiled, `${source}.js`)]);
  const modules = await rollup({ input: Object.fromEntries(input), treeshake: false });
  const layout = {
    manualChunks: sharedFileOf,
    chunkFileNames: "shared/[name].js",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  };
  await modules.write({ ...layout, dir: dist, format: "es" });
  await modules.write({ ...layout, dir: join(dist, "cjs"), format: "cjs" });
  writeFileSync(join(dist, "cjs", "package.json"), '{ "type": "commonjs" }\n');
}

/** Copies the declaration files that an entry point reaches through imports. The others describe only internals. */
function copyDeclarations(): void {
  const reached = new Set(Object.values(ENTRY_POINTS).map((source) => join(`${source}.d.ts`)));
  for (const path of reached) {
    for (const [, target] of readFileSync(join(compiled, path), "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      reached.add(join(dirname(path), `${target}.d.ts`));
    }
    for (const folder of ["types", "cjs/types"]) cpSync(join(compiled, path), join(dist, folder, path));
  }
}

rmSync(dist, { recursive: true, force: true });
compile();
await joinModules();
copyDeclarations();
cpSync(join(root, "src", "generated", "kernels"), join(dist, "kernels"), { recursive: true });
rmSync(compiled, { recursive: true });
