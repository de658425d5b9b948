/** The public members along an object's prototype chain. An accessor is named by its `get` and its `set`. */
function membersOf(object) {
  const names = new Set();
  const roots = [null, Object.prototype, Function.prototype];
  for (let level = object; !roots.includes(level); level = Object.getPrototypeOf(level)) {
    for (const key of Reflect.ownKeys(level)) {
      const name = key.description ?? key;
      if (/^(_|constructor$|prototype$|name$)/.test(name) || (typeof level === "function" && name === "length"))
        continue;
      const { get, set } = Object.getOwnPropertyDescriptor(level, key);
      for (const form of get ? ["get ", ...(set ? ["set "] : [])] : [""]) names.add(form + name);
    }
  }
  return [...names].sort();
}

/** Every name that a program can reach, by what holds it. `entries` has each entry point's exports by its name. */
export function publicSurface(entries) {
  const surface = {};
  for (const [entry, exports] of Object.entries(entries)) {
    surface[entry] = Object.keys(exports).sort();
    for (const [name, Class] of Object.entries(exports)) {
      if (!/(Gap|Big)List$|^(KeyCollection|ByteReader|BitSet)$/.test(name)) continue;
      surface[name] = membersOf(Class);
      surface[`${name}.prototype`] = membersOf(Class.prototype);
    }
  }
  const builder = entries["typed-lists/keyed"].KeyCollection.builder().key("id", Number, { unique: true });
  const instances = { builder, asSet: builder.build().asSet(), asMap: builder.build().asMap("id") };
  instances.Groups = entries["typed-lists/columns"].groupBy(entries["typed-lists"].Int8GapList.of(1));
  for (const [name, instance] of Object.entries(instances)) surface[name] = membersOf(Object.getPrototypeOf(instance));
  return surface;
}
