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

/** The types of key that have a natural order, and the missing ones. */
export type NaturalKey = number | bigint | string | Date | null | undefined;

/** `true` for the types that have a natural order, or a comparator. `Key` is `unknown` while it is being inferred. */
export type Sorting<Key> =
  | (unknown extends Key ? true : [Key] extends [NaturalKey] ? true : never)
  | ((a: NonNullable<Key>, b: NonNullable<Key>) => number);

/** Options of a key, apart from `sorted`. */
export interface KeyOptions<Unique extends boolean> {
  /** Refuse a second element with this key. */
  readonly unique?: Unique;
  /** Accept `null` and `undefined`. They sort last and are exempt from `unique`. */
  readonly nullable?: boolean;
}

/** Options of `rangeByKey`. */
export interface RangeOptions {
  /** Gives the same elements, last first. */
  readonly reverse?: boolean | undefined;
}
