import { ELEMENT_TYPES } from "./element-types.js";

/** Maps each entry point's file name in dist to its module's path in src. Neither has an extension. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = Object.fromEntries([
  ["index", "index"],
  ...["keyed", "bytes", "bitset", "columns"].map((name) => [name, `${name}/index`]),
  ...ELEMENT_TYPES.map(({ name }) => [name.toLowerCase(), `generated/${name.toLowerCase()}`]),
]);

/** Returns the `exports` and `typesVersions` fields of package.json. */
export function manifestFields(): object {
  const exports: Record<string, unknown> = {};
  const typesForOldResolvers: Record<string, string[]> = {};
  for (const [name, source] of Object.entries(ENTRY_POINTS)) {
    const module = `./dist/${name}.js`;
    const commonTypes = `./dist/cjs/types/${source}.d.ts`;
    exports[name === "index" ? "." : `./${name}`] = {
      types: { require: commonTypes, default: `./dist/types/${source}.d.ts` },
      // A tool that can `require` an ES module gets the ES module, so `import` and `require` give the same classes.
      module,
      "module-sync": module,
      bun: module,
      require: `./dist/cjs/${name}.js`,
      default: module,
    };
    if (name !== "index") typesForOldResolvers[name] = [commonTypes];
  }
  return { exports: { ...exports, "./package.json": "./package.json" }, typesVersions: { "*": typesForOldResolvers } };
}
