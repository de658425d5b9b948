// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Int8BigList } from "./int8-big-list.js";
export { Int8GapList } from "./int8-gap-list.js";
