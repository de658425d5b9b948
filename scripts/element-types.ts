export type Kind = "integer" | "float" | "bigint" | "char" | "flag";

export interface ElementTypeRow {
  readonly name: string;
  readonly kind: Kind;
  readonly bits: 1 | 8 | 16 | 32 | 64;
  readonly signed: boolean;
  /** The name of the TypedArray that holds the elements. */
  readonly storage: string;
}

/**
 * The table of element types, which drives the generator, the exports and the tests. The stored format records a type
 * by its name, so a name has at most ten ASCII letters and must never change.
 */
export const ELEMENT_TYPES: readonly ElementTypeRow[] = [
  { name: "Int8", kind: "integer", bits: 8, signed: true, storage: "Int8Array" },
  { name: "Uint8", kind: "integer", bits: 8, signed: false, storage: "Uint8Array" },
  { name: "Int16", kind: "integer", bits: 16, signed: true, storage: "Int16Array" },
  { name: "Uint16", kind: "integer", bits: 16, signed: false, storage: "Uint16Array" },
  { name: "Int32", kind: "integer", bits: 32, signed: true, storage: "Int32Array" },
  { name: "Uint32", kind: "integer", bits: 32, signed: false, storage: "Uint32Array" },
  { name: "Float32", kind: "float", bits: 32, signed: true, storage: "Float32Array" },
  { name: "Float64", kind: "float", bits: 64, signed: true, storage: "Float64Array" },
  { name: "BigInt64", kind: "bigint", bits: 64, signed: true, storage: "BigInt64Array" },
  { name: "BigUint64", kind: "bigint", bits: 64, signed: false, storage: "BigUint64Array" },
  { name: "Char", kind: "char", bits: 16, signed: false, storage: "Uint16Array" },
  { name: "Boolean", kind: "flag", bits: 1, signed: false, storage: "Int32Array" },
];

export const LIST_KINDS = ["Gap", "Big"] as const;
