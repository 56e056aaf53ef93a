// Runs the user interface: the page's own program first, and the full one in its place when a tool needs that.
import "go-runtime";
import { listen } from "./events.js";
import { reload, showFailure } from "./failure.js";
import { compile } from "./workers/spawn.js";

/** @typedef {{ go: Go, model: WebAssembly.Module, instance: WebAssembly.Instance }} Prepared a program that is ready to run */

/** @param {WebAssembly.Module} model @returns {Promise<Prepared>} */
export async function prepare(model) {
  const go = new Go();
  return { go, model, instance: await WebAssembly.instantiate(model, go.importObject) };
}

/** Throws a download's failure in words for the user. @param {unknown} error @returns {never} */
function explain(error) {
  const status = error instanceof Error ? error.cause : undefined;
  if (status === 404) throw new Error("The site no longer has it. If the site has been updated, reload this page.");
  if (typeof status === "number") throw new Error(`The site answered with the error ${status}.`);
  if (error instanceof WebAssembly.CompileError) throw new Error("It arrived damaged.");
  throw error instanceof TypeError ? new Error("Check your connection.") : error;
}

/**
 * @param {Prepared} program
 * @param {object} browser the rest of what web/dom calls
 * @param {Uint8Array} [handover] the light program's state
 */
export function run({ go, model, instance }, browser, handover) {
  /** @type {Prepared} */
  let full;
  const bankriskBrowser = {
    ...browser, model, handover,
    /** @param {(share: number) => void} progress */
    async loadFull(progress) {
      full = await prepare(await compile("full", progress).catch(explain));
    },
    /** @param {Uint8Array} state */
    handOver(state) {
      listen(undefined);
      queueMicrotask(() => run(full, browser, state)); // once the light program has returned, and before any event
    },
  };
  Object.assign(globalThis, { bankriskBrowser });
  void go.run(instance).finally(() => showFailure("The calculator has stopped.", reload));
}

/** Compiles the program that the page names. The full one is the longer wait, and so shows its progress. */
export async function compileOwn() {
  const banner = document.getElementById("loading");
  const bar = banner?.querySelector("progress");
  const name = document.getElementById("page-data")?.dataset.program === "full" ? "full" : "light";
  if (name === "light" || !banner || !bar) return compile(name);
  banner.hidden = false;
  bar.removeAttribute("value");
  try {
    return await compile("full", (share) => (bar.value = share));
  } finally {
    banner.hidden = true;
  }
}
