// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Int32BigList } from "./int32-big-list.js";
export { Int32GapList } from "./int32-gap-list.js";
