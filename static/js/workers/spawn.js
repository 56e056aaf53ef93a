// Compiles the WebAssembly programs and starts workers on them.
import { fetchProgram } from "../fetchprogram.js";
import { blobOf } from "../files.js";
import { compiledEarly, keptProgram } from "../kept.js";
import { pageData } from "../page.js";

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();

/** @type {Set<string>} the programs of which the browser may have kept a damaged copy */
const failed = new Set();

/** @typedef {(share: number) => void} Progress */

/** Reports the share of a program that has arrived. A failure is left to the compiler, which reads the same bytes. @param {Response} copy @param {number} size @param {Progress} progress */
async function watch(copy, size, progress) {
  const reader = copy.body?.getReader();
  for (let arrived = 0; reader; ) {
    const { done, value } = await reader.read().catch(() => ({ done: true, value: undefined }));
    if (done || !value) return;
    arrived += value.length;
    progress(Math.min(arrived / size, 1));
  }
}

/** @param {keyof BUILD["wasm"]} name @param {Progress} [progress] */
async function download(name, progress) {
  const url = new URL(BUILD.wasm[name].name, import.meta.url);
  const early = await compiledEarly(url);
  if (early) return early;
  const response = (await keptProgram(url)) ?? (await fetchProgram(url, BUILD.wasm[name].packed, failed.has(name) ? "reload" : "default"));
  if (!response.ok) throw new Error(`HTTP ${response.status}`, { cause: response.status });
  if (progress) void watch(response.clone(), BUILD.wasm[name].size, progress);
  const streams = response.headers.get("content-type") === "application/wasm"; // not on every host
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** Compiles a program once; after a failure, a later call tries again. @param {keyof BUILD["wasm"]} name @param {Progress} [progress] */
export function compile(name, progress) {
  const module = modules.get(name) ?? download(name, progress);
  modules.set(name, module);
  module.catch(() => {
    modules.delete(name);
    failed.add(name);
  });
  return module;
}

/** @type {string | undefined} A frame with an opaque origin may start a worker only from a blob. */
let script;

/** @typedef {(event: "ready" | "reply" | "progress" | "died", content?: Uint8Array | number) => void} Report */

/** @type {((report: Report) => ReturnType<typeof start>) | undefined} */
let adopt;

/**
 * Starts the worker that the first spawn will return, so that it wakes while the user interface does.
 * It then runs the page's default job, since a browser compiles code on its first use.
 * @param {Promise<WebAssembly.Module>} module
 */
export function startEarly(module) {
  adopt?.(() => {}).terminate(); // left from an attempt that failed
  /** @type {Parameters<Report>[]} */
  const missed = [];
  /** @type {Report} */
  let forward = (...event) => void missed.push(event);
  const worker = start(module, (...event) => forward(...event), pageData("rehearsal"));
  adopt = (report) => {
    [adopt, forward] = [undefined, report];
    queueMicrotask(() => missed.slice(-1).forEach((event) => report(...event)));
    return worker;
  };
  return module;
}

/** @param {WebAssembly.Module} module @param {Report} report never called from within spawn */
export const spawn = (module, report) => adopt?.(report) ?? start(module, report);

// A worker that can hold no lock, as in a sandboxed frame, counts as dead after this many
// milliseconds without a word. Each such death makes the page more patient, in case it was only slow.
let patience = 5000;

/** @param {WebAssembly.Module | Promise<WebAssembly.Module>} program @param {Report} report @param {Uint8Array} [rehearsal] */
function start(program, report, rehearsal) {
  script ??= URL.createObjectURL(new Blob([BUILD.workerSource], { type: "text/javascript" }));
  const worker = new Worker(script);
  const lock = `bankrisk-worker-${Math.random()}`;
  /** @type {Map<string, number>} the ids of the files that the worker has, by key */
  const held = new Map();
  let [ended, locked] = [false, false];
  const died = () => ended || report("died");
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let silence;
  const expectWord = (/** @type {boolean} */ expected, times = 1) => {
    clearTimeout(silence);
    if (!expected || locked) return;
    silence = setTimeout(() => {
      patience *= 4;
      died();
    }, times * patience);
  };
  worker.onerror = worker.onmessageerror = died;
  worker.onmessage = ({ data }) => {
    if (ended) return;
    if (data.locked) void navigator.locks.request(lock, died);
    locked ||= data.locked;
    expectWord(data.alive);
    if (data.progress) report("progress", data.progress);
    if (!data.alive) report(data.ready ? "ready" : data.reply ? "reply" : "died", data.reply);
  };
  Promise.resolve(program).then((module) => {
    worker.postMessage({ module, lock, rehearsal });
    expectWord(!ended, 6);
  }, died);
  return {
    /** @param {Uint8Array} job @param {[string, number][]} wanted */
    post(job, wanted) {
      const files = wanted.filter(([key, id]) => held.get(key) !== id).map(([key, id]) => [key, blobOf(id)]);
      for (const [key, id] of wanted) held.set(key, id);
      worker.postMessage({ job, files }, [job.buffer]);
      expectWord(true);
    },
    terminate() {
      ended = true;
      expectWord(false);
      worker.terminate();
    },
  };
}
