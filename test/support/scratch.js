import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { seededIntegers } from "./random.js";

/** A path in a folder that goes when the test ends. */
export function temporaryPath(name = "file") {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

export function randomBytes(length, seed = 1) {
  const pick = seededIntegers(seed);
  const bytes = Buffer.alloc(length);
  for (let index = 0; index < length; index++) bytes[index] = pick(256);
  return bytes;
}
