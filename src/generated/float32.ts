// Generated from templates/entry-point.ts.hbs. Do not edit: change the template and run `npm run generate`.

export { Float32BigList } from "./float32-big-list.js";
export { Float32GapList } from "./float32-gap-list.js";
