/** Runs the `@example` of every doc comment. An example is JavaScript that may use any export without importing it. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import * as lists from "typed-lists";
import * as bitset from "typed-lists/bitset";
import * as bytes from "typed-lists/bytes";
import * as columns from "typed-lists/columns";
import * as keyed from "typed-lists/keyed";
import { test } from "vitest";
import { ROOT } from "./support/tools.js";

const EXPORTS = { ...lists, ...bitset, ...bytes, ...columns, ...keyed };
const AsyncFunction = (async () => {}).constructor;

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => [path, readFileSync(join(ROOT, "src", path), "utf8")]);

/** The file of each distinct example. An example ends at the next tag, or with its comment. */
const examples = new Map(
  sources.flatMap(([path, text]) =>
    [...text.matchAll(/\* @example\n([\s\S]*?)^ *\*(?:\/| @)/gm)].map(([, code]) => [
      code.replace(/^ *\* ?/gm, ""),
      path,
    ]),
  ),
);

test.each([...examples].map(([code, path]) => [path, code]))(
  "an example in %s prints what it says",
  async (_, code) => {
    const printed = [];
    const console = { log: (...values) => printed.push(format(...values)) };
    await new AsyncFunction("console", ...Object.keys(EXPORTS), code)(console, ...Object.values(EXPORTS));
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
    assert.ok(promised.length > 0, code);
    assert.deepEqual(printed, promised, code);
  },
);

test.each(Object.keys(EXPORTS))("%s has an example", (name) => {
  const declaration = new RegExp(`/\\*\\*((?:(?!\\*/)[\\s\\S])*)\\*/\\nexport (?:class|function) ${name}\\b`, "g");
  const comments = sources.flatMap(([, text]) => (text.includes(name) ? [...text.matchAll(declaration)] : []));
  assert.ok(comments.some(([, comment]) => comment.includes("@example")));
});
