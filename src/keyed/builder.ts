import { checkFunction, checkInteger, checkOptions, refusal } from "../core/checks.js";
import type { KeyCollection } from "./collection.js";
import {
  type Configuration,
  type KeyDefinition,
  type Trigger,
  type TriggerName,
  unknownKeyError,
} from "./configuration.js";
import type { KeyMap, KeyOptions, NamesOf, Sorting } from "./key-types.js";

const MAX_SIZE = 2 ** 32 - 1;

/**
 * Describes a collection of elements `E`. Each call returns a new builder, so one can be the start of several.
 * Every method is O(1), and throws `TypeError` or `RangeError` at once for a bad argument.
 */
export class KeyCollectionBuilder<E, Keys extends KeyMap> {
  /** @internal */
  readonly _configuration: Configuration;
  /** @internal */
  readonly _create: (configuration: Configuration) => unknown;

  /** @internal */
  constructor(configuration: Configuration, create: (configuration: Configuration) => unknown) {
    this._configuration = configuration;
    this._create = create;
  }

  /** Adds a sorted key: in natural order, or by a comparator, which then decides equality too. */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options: KeyOptions<Unique> & { readonly sorted: Sorting<Key> },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: true }>>;
  /** Adds a hashed key. Keys compare as in a `Map`. */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options?: KeyOptions<Unique> & { readonly sorted?: false },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: false }>>;
  key(name: string, keyOf: unknown, options: object = {}): unknown {
    const where = "KeyCollection.builder().key";
    const keys = this._configuration.keys;
    if (typeof name !== "string" || keys.some((key) => key.name === name)) {
      throw new TypeError(refusal(where, "name", "a string that no other key has", name));
    }
    checkFunction(where, "keyOf", keyOf);
    checkOptions(where, options, ["unique", "sorted", "nullable"]);
    for (const [option, value] of Object.entries(options)) {
      if (value === undefined || typeof value === "boolean" || (option === "sorted" && typeof value === "function"))
        continue;
      throw new TypeError(
        refusal(where, option, option === "sorted" ? "a boolean or a comparator" : "a boolean", value),
      );
    }
    const { unique = false, sorted = false, nullable = false } = options as Partial<KeyDefinition>;
    return this._with({ keys: [...keys, { name, keyOf: keyOf as Trigger, unique, sorted, nullable }] });
  }

  /** Iterates in the order of a sorted key, with ties in insertion order. The default is insertion order. */
  orderBy(name: NamesOf<Keys, "sorted">): this {
    const sorted = this._configuration.keys.filter((key) => key.sorted);
    const key = sorted.find((candidate) => candidate.name === name);
    if (key === undefined) throw unknownKeyError("KeyCollection.builder().orderBy", name, sorted, "sorted key");
    return this._with({ orderBy: key.name });
  }

  /** Lets an element be present only once, by SameValueZero. */
  distinct(): this {
    return this._with({ distinct: true });
  }

  /** Refuses, with `ConstraintError`, the elements that fail `test`. */
  constraint(test: (element: E) => unknown): this {
    return this._adding("constraints", "constraint", test);
  }

  /** Refuses, with `ConstraintError`, to hold more than `size` elements. */
  maxSize(size: number): this {
    checkInteger("KeyCollection.builder().maxSize", "size", size, 0, MAX_SIZE);
    return this._with({ maxSize: size });
  }

  /** Drops the oldest element whenever an accepted one makes more than `size`. */
  windowSize(size: number): this {
    checkInteger("KeyCollection.builder().windowSize", "size", size, 1, MAX_SIZE);
    return this._with({ windowSize: size });
  }

  /** Runs before an accepted element goes in. Throwing stops the whole change. It may not change the collection. */
  beforeInsert(trigger: (element: E) => unknown): this {
    return this._adding("beforeInsert", "beforeInsert", trigger);
  }

  /** Runs for each new element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterInsert(trigger: (element: E) => unknown): this {
    return this._adding("afterInsert", "afterInsert", trigger);
  }

  /** Runs before an element goes out. Throwing stops the whole change. It may not change the collection. */
  beforeDelete(trigger: (element: E) => unknown): this {
    return this._adding("beforeDelete", "beforeDelete", trigger);
  }

  /** Runs for each removed element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterDelete(trigger: (element: E) => unknown): this {
    return this._adding("afterDelete", "afterDelete", trigger);
  }

  /** A new collection, to which `values` are added as by `addAll`, with its cost and errors. */
  build(values: Iterable<E> = []): KeyCollection<E, Keys> {
    const collection = this._create(this._configuration) as KeyCollection<E, Keys>;
    collection.addAll(values);
    return collection;
  }

  /** @internal */
  _adding(list: TriggerName | "constraints", method: string, callback: unknown): this {
    checkFunction(`KeyCollection.builder().${method}`, "the callback", callback);
    return this._with({ [list]: [...this._configuration[list], callback] });
  }

  /** @internal */
  _with(changes: Partial<Configuration>): this {
    return new KeyCollectionBuilder({ ...this._configuration, ...changes }, this._create) as this;
  }
}
