// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Uint16BigList } from "./uint16-big-list.js";
export { Uint16GapList } from "./uint16-gap-list.js";
