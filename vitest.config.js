import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const inRoot = (path) => fileURLToPath(new URL(path, import.meta.url));

const BEHAVIOUR = ["test/contract.test.js", "test/{data,keyed,lists,model,released,traced}/*.test.js"];

/** What each `--mode` runs, and on which code. */
const MODES = {
  test: { include: ["test/**/*.test.js"] },
  package: { include: ["test/package/*.check.js"] },
  browser: { include: ["test/browser/*.check.js"] },
  "node-build": { include: BEHAVIOUR, entry: "dist/node$1/index.js" },
  // The tests that are left out reach internals, which have other names in this build.
  "bundler-build": {
    include: BEHAVIOUR,
    exclude: ["test/lists/{gap,big}-list.test.js", "test/keyed/updates.test.js"],
    entry: "dist$1/index.js",
  },
};

export default defineConfig(({ mode }) => {
  const { entry = "src$1/index.ts", ...files } = MODES[mode];
  return {
    resolve: { alias: [{ find: /^typed-lists(\/\w+)?$/, replacement: inRoot(entry) }] },
    test: {
      ...files,
      testTimeout: 60_000,
      // Loading 24 classes afresh for each file would take longer than most files do.
      isolate: false,
      maxWorkers: "100%",
      execArgv: ["--expose-gc"],
      coverage: { include: ["src/**/*.ts"] },
    },
  };
});
