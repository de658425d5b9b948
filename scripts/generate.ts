/**
 * Expands the templates into src/generated, and lists the entry points in package.json. With --check it writes nothing,
 * and fails if any of those files is out of date.
 *
 * A file in templates/partials is included by its path without extensions, as in `{{> methods/editing}}`.
 */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import Handlebars from "handlebars";
import loadWabt from "wabt";
import { ELEMENT_TYPES, LIST_KINDS } from "./element-types.js";
import { manifestFields } from "./entry-points.js";
import { elementPlaceholders, KERNEL_MODULES, kindPlaceholders } from "./placeholders.js";

/** Maps each file's path to its text. */
type Files = Map<string, string>;

const root = fileURLToPath(new URL("..", import.meta.url));
const templates = join(root, "templates");
const generated = join(root, "src", "generated");

/** Reads every file below a folder. The paths are relative to that folder. */
function readTree(folder: string): Files {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(folder, path).replaceAll(sep, "/"), readFileSync(path, "utf8")]));
}

function writeTree(folder: string, files: Files): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

const compile = (text: string): Handlebars.TemplateDelegate =>
  Handlebars.compile(text, { strict: true, noEscape: true });
const expand = (template: string, placeholders: object): string =>
  compile(readFileSync(join(templates, template), "utf8"))(placeholders);

function expandSource(template: string, placeholders: object): string {
  const banner = `// Generated from templates/${template}. Do not edit: change the template and run \`npm run generate\`.`;
  return `${banner}\n\n${expand(template, placeholders)}`;
}

/**
 * Replaces type names such as `Element` with the actual types, so that an editor shows `number` on hover. Comments are
 * left unchanged.
 */
function spellOutTypes(source: string, types: Record<string, string>): string {
  const commentOrName = new RegExp(`/\\*.*?\\*/|//[^\\n]*|(?<!\\.)\\b(${Object.keys(types).join("|")})\\b`, "gs");
  return source.replace(commentOrName, (comment, name?: string) => (name === undefined ? comment : types[name]));
}

async function expandAll(): Promise<Files> {
  for (const [path, text] of readTree(join(templates, "partials"))) {
    Handlebars.registerPartial(path.replace(/\..*/, ""), compile(text));
  }
  const wabt = await loadWabt();
  const files: Files = new Map();

  /** Adds the source of a WebAssembly module to `files`, and returns its name and its binary in hex. */
  function assemble(template: string, placeholders: object, name: string): { name: string; hex: string } {
    const text = expand(template, placeholders);
    files.set(`kernels/${name}`, text);
    const module = wabt.parseWat(name, text, { simd: true });
    module.validate();
    return { name, hex: Buffer.from(module.toBinary({}).buffer).toString("hex") };
  }

  const types = ELEMENT_TYPES.map(elementPlaceholders);
  for (const type of types) {
    const { file } = type;
    const scans = assemble("kernels.wat.hbs", type, `${file}.wat`);
    const comparisons = type.isFlag ? null : assemble("column-kernels.wat.hbs", type, `${file}-columns.wat`);
    files.set(`${file}.ts`, expandSource("entry-point.ts.hbs", type));
    files.set(
      `elements/${file}.ts`,
      expandSource(type.isFlag ? "flag-element.ts.hbs" : "cell-element.ts.hbs", { ...type, kernels: scans }),
    );
    files.set(`columns/${file}.ts`, expandSource("column.ts.hbs", { ...type, kernels: comparisons }));
    for (const kind of LIST_KINDS) {
      const template = `${kind.toLowerCase()}-list`;
      const List = `${type.name}${kind}List`;
      const source = expandSource(`${template}.ts.hbs`, { ...type, ...kindPlaceholders(kind), List });
      const names = { Element: type.element, Storage: type.storage, Raw: type.raw, Self: List };
      files.set(`${file}-${template}.ts`, spellOutTypes(source, names));
    }
  }
  for (const [name, placeholders] of Object.entries(KERNEL_MODULES)) {
    const kernels = assemble(`${name}-kernels.wat.hbs`, placeholders, `${name}.wat`);
    const constant = `${name.toUpperCase()}_KERNELS`;
    files.set(`${name}-kernels.ts`, expandSource("kernel-module.ts.hbs", { constant, kernels }));
  }
  files.set("columns/index.ts", expandSource("column-index.ts.hbs", { types }));
  return files.set("index.ts", expandSource("index.ts.hbs", { types }));
}

/** Runs Biome on the files to format them, sort their imports and drop the unused imports. */
function format(files: Files): Files {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  try {
    const { formatter } = JSON.parse(readFileSync(join(root, "biome.json"), "utf8"));
    const fixed = { level: "error", fix: "safe" };
    const linter = {
      rules: { preset: "none", correctness: { noUnusedImports: fixed }, style: { useImportType: fixed } },
    };
    writeFileSync(join(folder, "biome.json"), JSON.stringify({ formatter, linter }));
    writeTree(join(folder, "out"), files);
    const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
    execFileSync(process.execPath, [biome, "check", "--write", "out"], { cwd: folder, stdio: "pipe" });
    return readTree(join(folder, "out"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const files = format(await expandAll());
const manifestPath = join(root, "package.json");
const presentManifest = readFileSync(manifestPath, "utf8");
const manifest = `${JSON.stringify({ ...JSON.parse(presentManifest), ...manifestFields() }, null, 2)}\n`;
if (process.argv.includes("--check")) {
  const present = readTree(generated);
  const stale = [...new Set([...files.keys(), ...present.keys()])].filter(
    (path) => files.get(path) !== present.get(path),
  );
  if (manifest !== presentManifest) stale.push("package.json");
  if (stale.length > 0) {
    console.error(`Run \`npm run generate\`. These are not current: ${stale.join(", ")}`);
    process.exitCode = 1;
  }
} else {
  rmSync(generated, { recursive: true, force: true });
  writeTree(generated, files);
  writeFileSync(manifestPath, manifest);
}
