/**
 * Short names for internal properties, which a user's minifier must leave alone because it cannot know that they are
 * internal. `npm run test:builds` runs the suite on the result.
 */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

interface Renaming {
  readonly mangleProps: RegExp;
  readonly mangleCache: Record<string, string | false>;
}

/** The properties that the source uses on platform objects, other than those of the language itself. */
const PLATFORM_NAMES = [
  "Buffer process getBuiltinModule crc32 utf8Slice maxArrayLength",
  "Memory Module Instance exports initial maximum memory",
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

const oneOf = (names: string[]): RegExp => new RegExp(`^(${names.join("|")})$`);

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
    // A quoted name may be that of a property, as an option's or a kernel's is.
    ...allOf(
      /"(\w+)"/g,
      readAll(join(root, "src"), /^(?!generated).*\.ts$/) + readAll(join(root, "templates"), /\.hbs$/),
    ),
  ]);
  const rename = async (paths: string[], mangleProps: RegExp): Promise<Renaming["mangleCache"]> => {
    const contents = paths.map((path) => `export * from "./src/${path}.ts";`).join("");
    const options = { stdin: { contents, resolveDir: root }, bundle: true, minify: true, write: false };
    return (await build({ ...options, mangleProps, mangleCache: {} })).mangleCache;
  };
  const internal = Object.keys(await rename(["index"], /./)).filter((name) => !kept.has(name));
  const plain = await rename(entries, oneOf(internal.filter((name) => !name.startsWith("_"))));
  // A list's own members keep their mark, since a subclass may use any name without it.
  const marked = Object.entries(await rename(entries, oneOf(internal.filter((name) => name.startsWith("_")))));
  const mangleCache = { ...plain, ...Object.fromEntries(marked.map(([name, short]) => [name, `_${short}`])) };
  return { mangleProps: oneOf(internal), mangleCache };
}
