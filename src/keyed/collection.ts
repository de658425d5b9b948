import { checkFunction, checkInteger, checkOptions, refusal } from "../core/checks.js";
import { KeyedChanges } from "./changes.js";
import {
  type Configuration,
  type KeyDefinition,
  type Trigger,
  type TriggerName,
  UNCONFIGURED,
  unknownKeyError,
} from "./configuration.js";
import type { KeyMap, KeyOptions, NamesOf, Sorting } from "./key-types.js";
import { Table } from "./table.js";

// The collection and its builder each make the other, so they share this file.

/**
 * A collection of any values that keeps its own indexes and constraints. Start with {@link KeyCollection.builder}.
 *
 * A refused change throws `DuplicateKeyError` or `ConstraintError` and changes nothing; so does one in which a key
 * function, comparator, constraint or before trigger throws. Those callbacks get a `TypeError` if they try to change
 * the collection.
 */
export class KeyCollection<E, Keys extends KeyMap = Record<never, never>> extends KeyedChanges<E, Keys> {
  /**
   * Only for the compiler. A mapped type makes it compare two collections member by member, and so accept one with
   * more keys than are asked for.
   */
  declare protected readonly keyTraits?: Required<Keys>;

  private constructor(table: unknown) {
    if (!(table instanceof Table)) throw new TypeError("new KeyCollection: use KeyCollection.builder().build()");
    super(table);
  }

  /** Starts to describe a collection of elements `E`. Cost: O(1). */
  static builder<E>(): KeyCollectionBuilder<E, Record<never, never>> {
    return new KeyCollectionBuilder(UNCONFIGURED, (configuration) => new KeyCollection(new Table(configuration)));
  }

  /** A collection with the same configuration and elements. No trigger runs. Cost: O(n). */
  copy(): KeyCollection<E, Keys> {
    return new KeyCollection(this._table.select(this._table.order.rows()));
  }

  /** An empty collection with the same configuration. Cost: O(1). */
  crop(): KeyCollection<E, Keys> {
    return new KeyCollection(new Table(this._table.configuration));
  }

  /** A copy with only the elements that pass `test`. No trigger runs. Cost: O(n). */
  filter(test: (element: E, index: number) => unknown): KeyCollection<E, Keys> {
    checkFunction("KeyCollection.filter", "the callback", test);
    // From a copy, which `test` cannot change.
    const source = this.copy();
    const passing = new Uint8Array(source.size);
    for (const row of source._rowsWhere("filter", test)) passing[row] = 1;
    return new KeyCollection(source._table.select(source._table.order.rows().filter((row) => passing[row] === 1)));
  }
}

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

  /** Refuses, with `ConstraintError`, the elements that fail `test`, which may not be async. `message` goes into the error. */
  constraint(test: (element: E) => unknown, message?: string): this {
    const where = "KeyCollection.builder().constraint";
    checkFunction(where, "the callback", test);
    if (message !== undefined && typeof message !== "string")
      throw new TypeError(refusal(where, "message", "a string", message));
    return this._with({ constraints: [...this._configuration.constraints, { test: test as Trigger, message }] });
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

  /**
   * Runs before an accepted element goes in. Throwing stops the whole change. It may change the element, whose keys are then read
   * again, but not the collection.
   */
  beforeInsert(trigger: (element: E) => unknown): this {
    return this._adding("beforeInsert", trigger);
  }

  /** Runs for each new element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterInsert(trigger: (element: E) => unknown): this {
    return this._adding("afterInsert", trigger);
  }

  /** Runs before an element goes out. Throwing stops the whole change. It may not change the collection. */
  beforeDelete(trigger: (element: E) => unknown): this {
    return this._adding("beforeDelete", trigger);
  }

  /** Runs for each removed element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterDelete(trigger: (element: E) => unknown): this {
    return this._adding("afterDelete", trigger);
  }

  /** A new collection, to which `values` are added as by `addAll`, with its cost and errors. */
  build(values: Iterable<E> = []): KeyCollection<E, Keys> {
    const collection = this._create(this._configuration) as KeyCollection<E, Keys>;
    collection.addAll(values);
    return collection;
  }

  /** @internal */
  _adding(list: TriggerName, callback: unknown): this {
    checkFunction(`KeyCollection.builder().${list}`, "the callback", callback);
    return this._with({ [list]: [...this._configuration[list], callback] });
  }

  /** @internal */
  _with(changes: Partial<Configuration>): this {
    return new KeyCollectionBuilder({ ...this._configuration, ...changes }, this._create) as this;
  }
}
