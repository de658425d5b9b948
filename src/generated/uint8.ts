// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Uint8BigList } from "./uint8-big-list.js";
export { Uint8GapList } from "./uint8-gap-list.js";
