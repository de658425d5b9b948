// Generated from templates/column-index.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops } from "../../columns/column-loops.js";
import { LOOPS as BigInt64Loops } from "./bigint64.js";
import { LOOPS as BigUint64Loops } from "./biguint64.js";
import { LOOPS as BooleanLoops } from "./boolean.js";
import { LOOPS as CharLoops } from "./char.js";
import { LOOPS as Float32Loops } from "./float32.js";
import { LOOPS as Float64Loops } from "./float64.js";
import { LOOPS as Int8Loops } from "./int8.js";
import { LOOPS as Int16Loops } from "./int16.js";
import { LOOPS as Int32Loops } from "./int32.js";
import { LOOPS as Uint8Loops } from "./uint8.js";
import { LOOPS as Uint16Loops } from "./uint16.js";
import { LOOPS as Uint32Loops } from "./uint32.js";

export const LOOPS_BY_TYPE: Record<string, ColumnLoops> = {
  Int8: Int8Loops,
  Uint8: Uint8Loops,
  Int16: Int16Loops,
  Uint16: Uint16Loops,
  Int32: Int32Loops,
  Uint32: Uint32Loops,
  Float32: Float32Loops,
  Float64: Float64Loops,
  BigInt64: BigInt64Loops,
  BigUint64: BigUint64Loops,
  Char: CharLoops,
  Boolean: BooleanLoops,
};
