import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: { alias: { "typed-lists/keyed": source("keyed/index.ts"), "typed-lists": source("index.ts") } },
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 60_000,
    // Loading 24 classes afresh for each file would take longer than most files do.
    isolate: false,
    execArgv: ["--expose-gc"],
    coverage: { include: ["src/**/*.ts"] },
  },
});
