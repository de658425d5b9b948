// Generated from templates/index.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { BigInt64BigList } from "./bigint64-big-list.js";
export { BigInt64GapList } from "./bigint64-gap-list.js";
export { BigUint64BigList } from "./biguint64-big-list.js";
export { BigUint64GapList } from "./biguint64-gap-list.js";
export { BooleanBigList } from "./boolean-big-list.js";
export { BooleanGapList } from "./boolean-gap-list.js";
export { CharBigList } from "./char-big-list.js";
export { CharGapList } from "./char-gap-list.js";
export { Float32BigList } from "./float32-big-list.js";
export { Float32GapList } from "./float32-gap-list.js";
export { Float64BigList } from "./float64-big-list.js";
export { Float64GapList } from "./float64-gap-list.js";
export { Int8BigList } from "./int8-big-list.js";
export { Int8GapList } from "./int8-gap-list.js";
export { Int16BigList } from "./int16-big-list.js";
export { Int16GapList } from "./int16-gap-list.js";
export { Int32BigList } from "./int32-big-list.js";
export { Int32GapList } from "./int32-gap-list.js";
export { Uint8BigList } from "./uint8-big-list.js";
export { Uint8GapList } from "./uint8-gap-list.js";
export { Uint16BigList } from "./uint16-big-list.js";
export { Uint16GapList } from "./uint16-gap-list.js";
export { Uint32BigList } from "./uint32-big-list.js";
export { Uint32GapList } from "./uint32-gap-list.js";
