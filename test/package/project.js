/** Projects of a user's, in a temporary folder, that have installed the package. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../support/tools.js";

/** One list goes through every entry point, which works only if they share their classes. */
export const tourWith = (load) => `
const { Uint8BigList, repeat } = ${load}("typed-lists");
const list = new Uint8BigList(repeat(3, 1000));
const tour = [
  list.sum(),
  list instanceof (${load}("typed-lists/uint8")).Uint8BigList,
  new (${load}("typed-lists/bytes")).ByteReader(list).readVarint(),
  (${load}("typed-lists/bitset")).BitSet.fromFlags((${load}("typed-lists/columns")).where(list, "=", 3)).size,
  (${load}("typed-lists/keyed")).KeyCollection.builder().build([1]).size,
].join(" ");
`;
export const TOURED = "3000 true 3 1000 1";

/** For vitest's `globalSetup`. It provides the folder, the tarball in it, and a project that has installed that. */
export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  const tarball = join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder]).trim());
  provide("packed", { folder, tarball, project: install(join(folder, "from-tarball"), tarball) });
  return () => rmSync(folder, { recursive: true });
}

/** Makes a project at `path`, and returns that. npm must have nothing to say about the package's scripts. */
export function install(path, source, type = "module") {
  mkdirSync(path);
  writeFileSync(join(path, "package.json"), JSON.stringify({ private: true, type }));
  const { status, stderr } = spawnSync("npm", ["install", "--loglevel=warn", source], { cwd: path, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /install.scripts/);
  return path;
}

/** Writes a program and runs it, where code cannot be made from strings. Returns what it printed. */
export function runProgram(project, name, code) {
  writeFileSync(join(project, name), code);
  return run(process.execPath, ["--disallow-code-generation-from-strings", name], project).trim();
}
