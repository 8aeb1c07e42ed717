// Loading the engine once, and running it in workers that can be stopped.

import { fromColumns } from "./columns.js";

/** @import {Dropped, Order, Reply, Requests} from "./protocol.js" */
/** @typedef {{module: WebAssembly.Module, script: string}} Program */
/** @typedef {(done: number, total: number) => void} Progress */

/** @param {string} name */
async function get(name) {
  const response = await fetch(name);
  if (!response.ok || !response.body) throw new Error(`${name} could not be loaded: status ${response.status}. Try loading the page again.`);
  return { body: response.body, size: Number(response.headers.get("Content-Length")) };
}

/** @param {Progress} progress */
async function compile(progress) {
  const { body, size } = await get("engine.gz");
  let done = 0;
  /** @type {TransformStream<Uint8Array, Uint8Array>} */
  const counter = new TransformStream({
    transform(chunk, out) {
      done += chunk.length;
      progress(done, size);
      out.enqueue(chunk);
    },
  });
  const file = await new Response(body.pipeThrough(counter)).blob();
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const isPacked = first === 0x1f; // some servers have the browser unpack it
  const bytes = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(fromColumns(await new Response(bytes).arrayBuffer()));
}

/** Has the browser refuse every further request, from the page and from its workers. A policy cannot be taken back. */
function forbidRequests() {
  const policy = document.createElement("meta");
  policy.httpEquiv = "Content-Security-Policy";
  policy.content = "default-src 'none'; script-src 'wasm-unsafe-eval'; worker-src blob:; img-src data:";
  document.head.append(policy);
}

/**
 * Fetches all that a worker needs. It is kept in memory, so that starting another takes no request.
 * @param {Progress} progress
 * @returns {Promise<Program>}
 */
export async function load(progress) {
  const text = async (/** @type {string} */ name) => new Response((await get(name)).body).text();
  const [module, runtime, worker] = await Promise.all([compile(progress), text("wasm_exec.js"), text("worker.js")]);
  forbidRequests();
  return { module, script: URL.createObjectURL(new Blob([runtime, "\n", worker], { type: "text/javascript" })) };
}

/** The worker is gone, and so is the result that it kept. */
export class Ended extends Error {}

/** The reader has stopped the worker, or has given it other work. */
export class Stopped extends Ended {}

export class Engine {
  #program;
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {{resolve: (json: string) => void, reject: (error: Error) => void, progress: Progress}[]} */
  #waiting = [];

  /** @param {Promise<Program>} program */
  constructor(program) {
    this.#program = program;
  }

  /**
   * @template {keyof Requests} K
   * @param {K} kind
   * @param {Requests[K][0]} fields
   * @param {Dropped[]} files
   * @param {Progress} progress
   * @returns {Promise<Requests[K][1]>}
   */
  async ask(kind, fields, files, progress) {
    /** @type {string} */
    const json = await new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject, progress });
      this.#worker ??= this.#start();
      Promise.all([this.#worker, this.#program]).then(([worker, { module }]) => {
        worker.postMessage(/** @satisfies {Order} */ ({ module, request: JSON.stringify({ kind, ...fields }), files }));
      }, reject);
    });
    /** @type {unknown} */
    const answer = JSON.parse(json);
    return /** @type {Requests[K][1]} */ (answer);
  }

  /** Ends any work at once. The next request starts a new worker. */
  stop() {
    if (this.#waiting.length > 0) this.#end(new Stopped());
  }

  async #start() {
    const waiting = this.#waiting;
    const worker = new Worker((await this.#program).script, { type: "module" });
    const isCurrent = () => waiting === this.#waiting;
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
      if (isCurrent()) this.#receive(data);
    };
    worker.onerror = (event) => {
      if (isCurrent()) this.#receive({ crash: event.message || "its worker could not start" });
    };
    return worker;
  }

  /** @param {Reply} reply */
  #receive(reply) {
    if ("done" in reply) this.#waiting[0]?.progress(reply.done, reply.total);
    else if ("answer" in reply) this.#waiting.shift()?.resolve(reply.answer);
    else if ("error" in reply) this.#waiting.shift()?.reject(new Error(reply.error));
    else this.#end(new Ended(`The engine failed in this browser, so there is no verdict: ${reply.crash}. The verify command has more memory to work with.`));
  }

  /** @param {Ended} reason */
  #end(reason) {
    this.#worker?.then((worker) => { worker.terminate(); }, () => undefined); // one that never started has told its askers
    this.#worker = undefined;
    for (const { reject } of this.#waiting) reject(reason);
    this.#waiting = [];
  }
}
