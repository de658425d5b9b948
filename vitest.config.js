import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

// `--mode package` and `--mode browser` run the checks that install something or need a browser.
export default defineConfig(({ mode }) => ({
  resolve: { alias: [{ find: /^typed-lists(\/\w+)?$/, replacement: `${source}$1/index.ts` }] },
  test: {
    include: [mode === "test" ? "test/**/*.test.js" : `test/${mode}/*.check.js`],
    testTimeout: 60_000,
    // Loading 24 classes afresh for each file would take longer than most files do.
    isolate: false,
    maxWorkers: "100%",
    execArgv: ["--expose-gc"],
    coverage: { include: ["src/**/*.ts"] },
  },
}));
