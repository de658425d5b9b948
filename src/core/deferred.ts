/**
 * For Node's build, where the engine would otherwise read all 24 classes at every start. The build keeps each class
 * and element type as text, which is compiled when it is first used.
 */

type ListClass = new (...args: never[]) => object;
type Definition = (...args: unknown[]) => unknown;

interface Platform {
  readonly process: {
    getBuiltinModule(name: "node:vm"): { compileFunction(source: string, parameters: string[]): Definition };
  };
}

const TRAPS = ["construct", "get", "getPrototypeOf", "has", "ownKeys", "set"] as const;

function compile(source: string, parameters: string[]): Definition {
  try {
    // First, because it keeps to this realm, which under a test runner may not be the main one.
    return new Function(...parameters, source) as Definition;
  } catch {
    // Node was started with --disallow-code-generation-from-strings, which leaves this.
    return (globalThis as unknown as Platform).process.getBuiltinModule("node:vm").compileFunction(source, parameters);
  }
}

/** A function that gives what `source` returns, running it the first time. That code sees each of `scope` by its name. */
export function defer<Result>(describe: () => { scope: object; source: string }): () => Result {
  let result: Result | undefined;
  return () => {
    if (result === undefined) {
      const { scope, source } = describe();
      result = compile(source, Object.keys(scope))(...Object.values(scope)) as Result;
    }
    return result;
  };
}

/** Passes everything on to what `find` returns. */
function standInFor(blank: object, find: () => object): object {
  const forward = (trap: (typeof TRAPS)[number]) => [
    trap,
    (_blank: object, ...args: unknown[]): unknown => Reflect.apply(Reflect[trap], undefined, [find(), ...args]),
  ];
  return new Proxy(blank, {
    ...Object.fromEntries(TRAPS.map(forward)),
    getOwnPropertyDescriptor(_blank, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(find(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}

/** Makes `List` a subclass of what `load` gives. Until that is needed, stand-ins take the place of it and its prototype. */
export function deferClass(List: ListClass, load: () => ListClass): ListClass {
  const define = (): ListClass => {
    const Body = load();
    // A class that was frozen meanwhile refuses this, and goes on working through its stand-ins.
    Reflect.setPrototypeOf(List, Body);
    Reflect.setPrototypeOf(List.prototype, Body.prototype);
    // V8 keeps a function that has become a prototype in a slow form until a class extends it, and meanwhile gives up
    // optimising any code that constructs the subclass.
    return Object.getPrototypeOf(class extends Body {});
  };
  // A bound function has no fixed property for a trap to contradict.
  Object.setPrototypeOf(List, standInFor(Object.bind(null), define));
  Object.setPrototypeOf(
    List.prototype,
    standInFor({}, () => define().prototype),
  );
  return List;
}
