// Generated from templates/index.ts.hbs. Do not edit: change the template and run `npm run generate`.

export * from "./bigint64.js";
export * from "./biguint64.js";
export * from "./boolean.js";
export * from "./char.js";
export * from "./float32.js";
export * from "./float64.js";
export * from "./int8.js";
export * from "./int16.js";
export * from "./int32.js";
export * from "./uint8.js";
export * from "./uint16.js";
export * from "./uint32.js";
