/** What the files in v1/ hold. Neither they nor this table may ever change: every release must open them. */
export const GOLDEN_VALUES = {
  Int8: [0, 1, -1, -128, 127],
  Uint8: [0, 1, 128, 255],
  Int16: [0, 258, -1, -32768, 32767],
  Uint16: [0, 258, 32768, 65535],
  Int32: [0, 16909060, -1, -2147483648, 2147483647],
  Uint32: [0, 16909060, 2147483648, 4294967295],
  Float32: [0, -0, 1.5, Number.NaN, Infinity, -Infinity, 2 ** -149],
  Float64: [0, -0, 0.1, Number.NaN, Infinity, -Infinity, Number.MIN_VALUE],
  BigInt64: [0n, -1n, 9007199254740993n, -9223372036854775808n, 9223372036854775807n],
  BigUint64: [0n, 1n, 9007199254740993n, 18446744073709551615n],
  Char: ["\ufeff", "a", "\0", "\ud83d", "\ude00", "\ud83d", "\uffff"],
  Boolean: [true, false, true, true, false, false, false, false, false, true, true],
};
