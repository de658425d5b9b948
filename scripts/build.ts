/**
 * Builds dist. Bundlers get one module for each source file, so that they can drop unused classes. Node gets a few files
 * that compile each class at its first use, and a loader that cannot require a module gets CommonJS.
 */
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, transform } from "esbuild";
import { type Plugin, rollup } from "rollup";
import { minify } from "terser";
import { deferClasses } from "./defer-classes.js";
import { shortNames } from "./short-names.js";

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
  // Once the files have their names: a line may be broken inside a string, and so inside the placeholder for one.
  async generateBundle(_options, files) {
    for (const file of Object.values(files)) {
      if (file.type === "chunk")
        file.code = (await transform(file.code, { minifyWhitespace: true, lineLimit: 120 })).code;
    }
  },
};

/** Rollup rather than esbuild, which would turn the constants that the engine inlines into variables. */
async function bundle(folder: string, format: "es" | "cjs", plugins: Plugin[]): Promise<void> {
  const input = Object.fromEntries(ENTRIES.map((path) => [path, join(dist, `${path}.js`)]));
  const bundled = await rollup({ input, plugins });
  await bundled.write({
    dir: join(dist, folder),
    format,
    chunkFileNames: "shared-[hash].js",
    plugins: [withoutComments],
  });
  await bundled.close();
}

/**
 * A bundler's minifier inlines the constants only of a module without imports. Functions are left as they are, since the
 * code is shaped for what the engine inlines.
 */
async function inlineConstants(): Promise<void> {
  const compress = {
    hoist_funs: true,
    inline: false,
    lhs_constants: false,
    reduce_funcs: false,
    sequences: false,
    passes: 2,
  };
  const format = { beautify: true, indent_level: 2, preserve_annotations: true };
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!/^(core|generated).*\.js$/.test(path)) continue;
    const { code = "" } = await minify(readFileSync(join(dist, path), "utf8"), {
      module: true,
      mangle: false,
      compress,
      format,
    });
    writeFileSync(join(dist, path), code);
  }
}

async function transpile(options: BuildOptions): Promise<void> {
  await build({
    ...options,
    absWorkingDir: root,
    entryPoints: ["src/**/*.ts"],
    outdir: dist,
    format: "esm",
    target: "es2022",
  });
}

rmSync(dist, { recursive: true, force: true });
await transpile({});
await bundle("node", "es", [deferClasses(join(dist, "generated"))]);
await bundle("cjs", "cjs", []);
writeFileSync(join(dist, "cjs", "package.json"), '{ "type": "commonjs" }\n');
emitDeclarations();
sortOutDeclarations();
await transpile(await shortNames(root, ENTRIES));
await inlineConstants();
