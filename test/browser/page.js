import { smoke } from "../runtimes/smoke.js";

const sumInWorker = (column) =>
  new Promise((resolve, reject) => {
    const worker = new Worker("/test/browser/worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(column, [column.buffer]);
  });

// The page that forbids WebAssembly tries the other portable paths too.
if (location.pathname === "/no-wasm") {
  for (const format of ["Hex", "Base64"]) {
    delete Uint8Array[`from${format}`];
    delete Uint8Array.prototype[`to${format}`];
  }
}

globalThis.outcome = smoke(location.origin, sumInWorker);
