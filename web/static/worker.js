// The worker in which the engine runs. Go's wasm_exec.js is put before this text, and it can import nothing.

/** @import {Dropped, Order, Outcome, Reply} from "./protocol.js" */
/** @typedef {(request: string, files: Dropped[]) => Outcome} Answer */
/** @typedef {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Runtime */

/** @param {Reply} message */
function reply(message) {
  postMessage(message);
}

/**
 * Returns the start of a file, or null if the browser cannot read it.
 * @param {Blob} blob
 * @param {number} most
 */
function read(blob, most) {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(0, most)));
  } catch {
    return null;
  }
}

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<Answer>}
 */
async function start(module) {
  const go = new /** @type {typeof globalThis & {Go: Runtime}} */ (globalThis).Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  return new Promise((ready, fail) => {
    const progress = (/** @type {number} */ done, /** @type {number} */ total) => { reply({ done, total }); };
    Object.assign(globalThis, { host: { ready, read, progress } });
    go.run(instance).catch(fail);
  });
}

/** @type {Promise<Answer> | undefined} */
let started;

addEventListener("message", (/** @type {MessageEvent<Order>} */ { data }) => {
  started ??= start(data.module);
  started
    .then((answer) => {
      const outcome = /** @type {Outcome | undefined} */ (answer(data.request, data.files));
      reply(outcome ?? { crash: "it has ended, most likely for want of memory" });
    })
    .catch((/** @type {unknown} */ error) => { reply({ crash: String(error) }); });
});
