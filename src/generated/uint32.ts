// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Uint32BigList } from "./uint32-big-list.js";
export { Uint32GapList } from "./uint32-gap-list.js";
