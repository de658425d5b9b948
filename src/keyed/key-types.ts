/** What the compiler knows of one key. */
export interface KeyTraits {
  readonly key: unknown;
  readonly unique: boolean;
  readonly sorted: boolean;
}

/** The keys of a collection, by name. */
export type KeyMap = { readonly [name: string]: KeyTraits };

/** The names of the keys that are unique, or sorted. */
export type NamesOf<Keys extends KeyMap, Trait extends "unique" | "sorted"> = {
  [Name in keyof Keys]: Keys[Name][Trait] extends true ? Name : never;
}[keyof Keys];

/** `true` for the types that have a natural order, or a comparator for any type. */
export type Sorting<Key> =
  ([Key] extends [number | bigint | string | Date] ? true : never) | ((a: Key, b: Key) => number);

/** Options of a key, apart from `sorted`. */
export interface KeyOptions<Unique extends boolean> {
  /** Refuse a second element with this key. */
  readonly unique?: Unique;
  /** Accept `null` and `undefined`. They sort last and are exempt from `unique`. */
  readonly nullable?: boolean;
}
