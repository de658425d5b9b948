import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** Polars' binaries ask for Node 22, so npm leaves them out on Node 20, where they work too. */
export function loadPolars() {
  const binaries = Object.entries(require("nodejs-polars/package.json").optionalDependencies);
  const [name, version] = binaries.find(
    ([name]) => name.includes(`${process.platform}-${process.arch}`) && !name.endsWith("musl"),
  );
  if (!existsSync(new URL(`node_modules/${name}`, import.meta.url))) {
    execSync(`npm install --silent --no-save --ignore-scripts ${name}@${version}`, {
      cwd: fileURLToPath(new URL(".", import.meta.url)),
    });
  }
  return require("nodejs-polars");
}
