import { Float64GapList } from "../../dist/index.js";

self.onmessage = ({ data }) => self.postMessage(Float64GapList.wrap(data).sum());
