/** Describes one key at compile time: its type, and whether it is unique and sorted. */
export interface KeyTraits {
  readonly key: unknown;
  readonly unique: boolean;
  readonly sorted: boolean;
}

/** The keys of a collection, by name. */
export type KeyMap = { readonly [name: string]: KeyTraits };

/** The names of the keys that have a trait, either `"unique"` or `"sorted"`. */
export type NamesOf<Keys extends KeyMap, Trait extends "unique" | "sorted"> = {
  [Name in keyof Keys]: Keys[Name][Trait] extends true ? Name : never;
}[keyof Keys];

/** The key types that `sorted: true` can order. `null` and `undefined` need the `nullable` option. */
export type NaturalKey = number | bigint | string | Date | null | undefined;

/**
 * The `sorted` option: a comparator, or `true` if `Key` has a natural order. `true` is also allowed for `unknown`,
 * which is the type of `Key` while it is being inferred.
 */
export type Sorting<Key> =
  | (unknown extends Key ? true : [Key] extends [NaturalKey] ? true : never)
  | ((a: NonNullable<Key>, b: NonNullable<Key>) => number);

/** Options of a key, apart from `sorted`. */
export interface KeyOptions<Unique extends boolean> {
  /** Reject an element whose key is already present. */
  readonly unique?: Unique;
  /** Accept `null` and `undefined` as keys. They sort last and are exempt from `unique`. */
  readonly nullable?: boolean;
}

/** Options of `rangeByKey`. */
export interface RangeOptions {
  /** Iterate over the same elements in reverse order. */
  readonly reverse?: boolean | undefined;
}
