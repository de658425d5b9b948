export { KeyCollection } from "./collection.js";
export { ConstraintError, DuplicateKeyError } from "./errors.js";
