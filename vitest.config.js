import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { ENTRY_POINTS } from "./scripts/entry-points.js";

/** What each `--mode` runs. */
const MODES = {
  test: { include: ["test/**/*.test.js"] },
  package: { include: ["test/package/*.check.js"], globalSetup: "test/package/project.js" },
  browser: { include: ["test/browser/*.check.js"] },
};

const alias = Object.entries(ENTRY_POINTS).map(([name, source]) => ({
  find: new RegExp(name === "index" ? "^typed-lists$" : `^typed-lists/${name}$`),
  replacement: fileURLToPath(new URL(`src/${source}.ts`, import.meta.url)),
}));

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    ...MODES[mode],
    testTimeout: 60_000,
    // Loading 24 classes afresh for each file would take longer than most files do.
    isolate: false,
    maxWorkers: "100%",
    execArgv: ["--expose-gc"],
    coverage: { include: ["src/**/*.ts"] },
  },
}));
