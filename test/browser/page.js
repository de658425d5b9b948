import { smoke } from "../runtimes/smoke.js";

const sumInWorker = (column) =>
  new Promise((resolve, reject) => {
    const worker = new Worker("/test/browser/worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(column, [column.buffer]);
  });

globalThis.outcome = smoke(location.origin, sumInWorker);
