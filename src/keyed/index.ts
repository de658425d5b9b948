export { KeyCollection, type KeyCollectionBuilder } from "./collection.js";
export { ConstraintError, DuplicateKeyError } from "./errors.js";
export type { KeyMap, KeyOptions, KeyTraits, NamesOf, NaturalKey, RangeOptions, Sorting } from "./key-types.js";
