// Generated from templates/column-index.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops } from "../../columns/column-loops.js";
import { bigint64Loops } from "./bigint64.js";
import { biguint64Loops } from "./biguint64.js";
import { booleanLoops } from "./boolean.js";
import { charLoops } from "./char.js";
import { float32Loops } from "./float32.js";
import { float64Loops } from "./float64.js";
import { int8Loops } from "./int8.js";
import { int16Loops } from "./int16.js";
import { int32Loops } from "./int32.js";
import { uint8Loops } from "./uint8.js";
import { uint16Loops } from "./uint16.js";
import { uint32Loops } from "./uint32.js";

export const LOOPS_BY_TYPE: Record<string, ColumnLoops> = {
  Int8: int8Loops,
  Uint8: uint8Loops,
  Int16: int16Loops,
  Uint16: uint16Loops,
  Int32: int32Loops,
  Uint32: uint32Loops,
  Float32: float32Loops,
  Float64: float64Loops,
  BigInt64: bigint64Loops,
  BigUint64: biguint64Loops,
  Char: charLoops,
  Boolean: booleanLoops,
};
