import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished, test } from "vitest";
import { serve } from "../runtimes/serve.js";
import { EXPECTED } from "../runtimes/smoke.js";

function findBrowser() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env.CHROMIUM_PATH ?? candidates.find(existsSync);
  assert.ok(path, `None of ${names.join(", ")} is on PATH. Install one, or set CHROMIUM_PATH.`);
  return path;
}

test.each([
  ["with SIMD", "/", true],
  ["under a content security policy that forbids WebAssembly", "/no-wasm", false],
])("the smoke test passes in Chromium %s", async (_, path, usedSimd) => {
  const { origin, close } = await serve();
  onTestFinished(close);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(origin + path);
  assert.deepEqual(await page.evaluate(() => globalThis.outcome), { results: EXPECTED, usedSimd });
});
