/**
 * Short names for internal properties, which a user's minifier must leave alone because it cannot know that they are
 * internal. `npm run test:builds` runs the suite on the result.
 */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { holdersIn } from "./property-holders.js";

interface Renaming {
  readonly mangleProps: RegExp;
  readonly mangleCache: Record<string, string>;
}

/** The properties that the source uses on platform objects, other than those of the language itself. */
const PLATFORM_NAMES = [
  "Buffer process getBuiltinModule crc32 utf8Slice hexSlice base64Slice base64urlSlice maxArrayLength",
  "Memory Module Instance exports initial maximum",
  "encode encodeInto decode encoding fatal ignoreBOM stream read written",
  "getReader releaseLock cancel pull enqueue close reason throwIfAborted addEventListener removeEventListener",
  "destroy destroyed destroyOnReturn errored method off on readableEnded socket",
].flatMap((line) => line.split(" "));

const readAll = (folder: string, pattern: RegExp): string =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => pattern.test(path))
    .map((path) => readFileSync(join(folder, path), "utf8"))
    .join("\n");

const allOf = (pattern: RegExp, text: string): string[] => Array.from(text.matchAll(pattern), (match) => match[1]);

const LETTERS = [..."etirsnohfclaudpmgywbASEvxkITMBRLCOUNPFDGHWVjzqQJKXYZ"];
/** Pairs begin with the commonest letters, which compress best. */
const SHORT_NAMES = [...LETTERS, ...LETTERS.flatMap((second) => LETTERS.slice(0, 10).map((first) => first + second))];

/** The properties that a bundle of this module uses, the commonest first. */
async function propertiesIn(root: string, contents: string): Promise<string[]> {
  const options = { stdin: { contents, resolveDir: root }, bundle: true, write: false, minify: true };
  const { outputFiles = [], mangleCache } = await build({ ...options, mangleProps: /./, mangleCache: {} });
  const uses = new Map<unknown, number>();
  for (const short of allOf(/\.([\w$]+)/g, outputFiles[0].text)) uses.set(short, (uses.get(short) ?? 0) + 1);
  const usesOf = (name: string): number => uses.get(mangleCache[name]) ?? 0;
  return Object.keys(mangleCache).sort((a, b) => usesOf(b) - usesOf(a));
}

/** For a property, the others that must not have its short name. */
async function rivalsIn(root: string, contents: string, all: string[]): Promise<(name: string) => string[]> {
  const options = { stdin: { contents, resolveDir: root }, bundle: true, write: false, format: "esm" } as const;
  const holders = holdersIn((await build(options)).outputFiles[0].text);
  // An optional property is also read on objects that lack it. A view joins the members of two classes.
  const optional = new Set(allOf(/(\w+)\?[(:<]/g, readAll(join(root, "src"), /\.ts$/)));
  const holdersOf = (name: string) => holders.filter((holder) => holder.has(name));
  const loners = all.filter((name) => optional.has(name) || name.startsWith("_") || holdersOf(name).length === 0);
  return (name) => {
    const own = holdersOf(name);
    return loners.includes(name) ? all : [...loners, ...all.filter((other) => own.some((holder) => holder.has(other)))];
  };
}

/** Every name that a type declaration gives to a member. */
const membersOf = (declarations: string): string[] =>
  allOf(/(?:^|[{;]) *(?:(?:abstract|get|private|readonly|static) )*(\w+)\??[(:<;]/gm, declarations);

/** The options with which esbuild gives each internal property of the lists a short name, the same in every file. */
export async function shortNames(root: string, entries: string[]): Promise<Renaming> {
  const libraries = dirname(createRequire(import.meta.url).resolve("typescript-5.7"));
  const kept = new Set([
    ...PLATFORM_NAMES,
    ...membersOf(readAll(libraries, /^lib\.es.*\.d\.ts$/).replace(/declare namespace Intl {.*?^}/gms, "")),
    ...membersOf(readAll(join(root, "dist"), /\.d\.ts$/)),
    // Kernels, and what stands in for them, are looked up by quoted names.
    ...allOf(
      /"(\w+)"/g,
      readAll(join(root, "src", "columns"), /\.ts$/) + readAll(join(root, "templates"), /\.wat\.hbs$/),
    ),
  ]);
  const everything = entries.map((path) => `export * from "./src/${path}.ts";`).join("");
  const used = await propertiesIn(root, everything);
  // The commonest come first, as in a class of each kind.
  const typical = await propertiesIn(root, 'export { Int32GapList, Uint8BigList } from "./src/index.ts";');
  const internal = [...new Set([...typical, ...(await propertiesIn(root, 'export * from "./src/index.ts";'))])].filter(
    (name) => !kept.has(name),
  );
  const taken = new Set([...used, ...kept]);
  const mangleCache: Record<string, string> = {};
  const rivalsOf = await rivalsIn(root, everything, internal);
  for (const name of internal) {
    // A list's own members keep their mark, since a subclass may use any name without it.
    const mark = name.startsWith("_") ? "_" : "";
    const ofRivals = new Set(rivalsOf(name).map((rival) => mangleCache[rival]));
    const isFree = (short: string): boolean => !taken.has(short) && !ofRivals.has(short);
    mangleCache[name] = SHORT_NAMES.map((short) => mark + short).find(isFree) as string;
  }
  return { mangleProps: new RegExp(`^(${internal.join("|")})$`), mangleCache };
}
