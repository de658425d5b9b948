/**
 * For Node's build, where the engine would otherwise read all 24 classes at every start. The build keeps each class as
 * text, which is compiled when the class is first used.
 */

type ListClass = new (...args: never[]) => object;
type Definition = (...args: unknown[]) => ListClass;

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

/**
 * Makes `List` a subclass of the class that the source returns. That code sees `List` by its name, and each of the
 * imports. Until it has run, stand-ins take the place of its class and prototype.
 */
export function deferClass(List: ListClass, describe: () => { imports: object; source: string }): ListClass {
  const { name } = List;
  let Body: ListClass | undefined;
  const define = (): ListClass => {
    if (Body === undefined) {
      const { imports, source } = describe();
      Body = compile(source, [name, ...Object.keys(imports)])(List, ...Object.values(imports));
      // A class that was frozen meanwhile refuses this, and goes on working through its stand-ins.
      Reflect.setPrototypeOf(List, Body);
      Reflect.setPrototypeOf(List.prototype, Body.prototype);
    }
    return Body;
  };
  // A bound function has no fixed property for a trap to contradict.
  Object.setPrototypeOf(List, standInFor(Object.bind(null), define));
  Object.setPrototypeOf(
    List.prototype,
    standInFor({}, () => define().prototype),
  );
  return List;
}
