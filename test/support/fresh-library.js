/** Copies of the library that have not yet looked at what the platform has. */
import { vi } from "vitest";
import { withReplaced } from "./replace.js";

async function importAfresh() {
  vi.resetModules();
  try {
    return {
      ...(await import("typed-lists")),
      ...(await import("typed-lists/bytes")),
      ...(await import("typed-lists/bitset")),
      ...(await import("typed-lists/columns")),
    };
  } finally {
    vi.resetModules();
  }
}

/** Runs `check` on a copy that sees `engine` as WebAssembly. */
export function withEngine(engine, check) {
  return withReplaced(globalThis, "WebAssembly", engine, async () => check(await importAfresh()));
}

/** A copy that has found neither `Buffer` nor zlib, as in a browser. */
export async function portableLibrary() {
  const library = await importAfresh();
  const list = new library.Uint8GapList(library.repeat(97, 100_000));
  const lookForBoth = () => [list.decodeText(), list.serialize()];
  await withReplaced(globalThis, "Buffer", undefined, () =>
    withReplaced(process, "getBuiltinModule", undefined, lookForBoth),
  );
  return library;
}

/** Makes a real WebAssembly engine that also adds the name of each kernel that runs to `called`. */
export function recordingEngine(called) {
  const { Instance, Memory, Module } = WebAssembly;
  class Recording {
    constructor(...args) {
      const record = ([name, kernel]) => [name, (...operands) => called.add(name) && kernel(...operands)];
      this.exports = Object.fromEntries(Object.entries(new Instance(...args).exports).map(record));
    }
  }
  return { Instance: Recording, Memory, Module };
}
