// Compiles a program straight from the offline copy. That spares the way through the service worker.

/**
 * Resolves to nothing unless the offline copy serves this page, and has the program.
 * @param {string | URL} url @returns {Promise<Response | undefined>}
 */
export async function keptProgram(url) {
  try {
    return navigator.serviceWorker.controller ? await caches.match(url) : undefined;
  } catch {
    return undefined; // as in a sandboxed frame
  }
}

/**
 * Starts to compile the page's own program, if it is kept. The page's head does this, so that it happens while the page is laid out.
 * @param {string} url
 */
export function compileEarly(url) {
  const module = keptProgram(url).then((response) => response && WebAssembly.compileStreaming(response)).catch(() => undefined);
  Object.assign(window, { bankriskEarly: { url, module } });
}

/**
 * Resolves to a program that compileEarly has compiled, or to nothing.
 * @param {URL} url @returns {Promise<WebAssembly.Module | undefined>}
 */
export async function compiledEarly(url) {
  const early = /** @type {{ bankriskEarly?: { url: string, module: Promise<WebAssembly.Module | undefined> } }} */ (window).bankriskEarly;
  return early?.url === url.href ? early.module : undefined;
}
