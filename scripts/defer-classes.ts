/** For Node's build: turns the module of each list class into a call of `deferClass`. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import type { Plugin } from "rollup";
import { parseAst } from "rollup/parseAst";

/** The module of every distinct line of the classes. Most methods read the same in all 24, so it is short. */
const LINES = "\0lines";

/** Rollup's nodes have their place in the code, which their types leave out. */
const spanOf = (node: unknown): { start: number; end: number } => node as { start: number; end: number };

const STATIC = /^static (?:async |(get) )?(\w+)\((.*?)\)/;

/**
 * The exported class has its static members as its own. A rest parameter is passed on as an array, so that the arguments
 * are on the stack only once.
 */
function forwarderOf(member: string): string[] {
  const [, getter, name, parameters] = STATIC.exec(member) ?? [];
  if (name === undefined) return [];
  const use = getter ? `super.${name}` : `super.${name}(${parameters.replace("...", "")})`;
  return [`static ${getter ?? ""} ${name}(${parameters}) { return ${use}; }`];
}

function deferredModule(original: string, file: string, numberOf: (line: string) => number): string {
  const { code } = transformSync(original, { minifyWhitespace: true });
  const textOf = (node: unknown): string => code.slice(spanOf(node).start, spanOf(node).end);
  const statements = parseAst(code).body.filter(({ type }) => type !== "ExportNamedDeclaration");
  const list = statements.pop();
  if (list?.type !== "ClassDeclaration") throw new Error(`${file} does not end in a list class`);
  const imports = statements.filter((statement) => statement.type === "ImportDeclaration");
  const imported = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const members = list.body.body.map(textOf);
  const lines = [
    '"use strict";',
    ...statements.slice(imports.length).map(textOf),
    `return class extends ${textOf(list.superClass)} {`,
    ...members.map((member) => member.replace(STATIC, (head) => head.replace("...", ""))),
    `} //# sourceURL=typed-lists/${file}`,
  ];
  const { name } = list.id;
  return `${imports.map(textOf).join("")}
    import { deferClass } from "../core/list/deferred-class.js";
    import LINES from ${JSON.stringify(LINES)};
    class ${name} extends Object {
      constructor(first, second) { super(first, second); }
      ${members.flatMap(forwarderOf).join("")}
    }
    const Deferred = /* @__PURE__ */ deferClass(${name}, () => ({
      imports: { ${imported} },
      source: [${lines.map(numberOf)}].map((line) => LINES[line]).join("\\n"),
    }));
    export { Deferred as ${name} };`;
}

export function deferClasses(generated: string): Plugin {
  const numbers = new Map<string, number>();
  const numberOf = (line: string): number => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
  const modules = new Map<string, string>();
  for (const file of readdirSync(generated).filter((name) => name.endsWith("-list.js"))) {
    const path = join(generated, file);
    modules.set(path, deferredModule(readFileSync(path, "utf8"), file, numberOf));
  }
  modules.set(LINES, `export default ${JSON.stringify([...numbers.keys()])};`);
  return { name: "defer-classes", resolveId: (id) => (id === LINES ? id : null), load: (id) => modules.get(id) };
}
