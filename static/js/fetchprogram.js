// Fetches a WebAssembly program in its smallest form, whatever the host compresses.

/** @typedef {{ name: string, size: number, packed: number }} Program its file under assets/, its size, and the size of the .gz beside it */

/** A host may have declared the .gz as gzip, and the browser then has inflated it. @param {ReadableStream<Uint8Array<ArrayBuffer>>} body */
async function inflated(body) {
  const [probe, whole] = body.tee();
  const reader = probe.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => {});
  return value?.[0] === 0x1f ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}

/** @param {URL} url @param {number} packed @param {RequestCache} cache */
export async function fetchProgram(url, packed, cache) {
  // A sandboxed frame may read an answer's length, but not its encoding.
  const offer = await fetch(url, { method: "HEAD", cache }).catch(() => undefined);
  const length = Number(offer?.headers.get("content-length") ?? Infinity);
  if (offer?.ok && !(length > 0 && length <= packed) && "DecompressionStream" in globalThis) {
    const response = await fetch(`${url}.gz`, { cache });
    if (response.ok && response.body) return new Response(await inflated(response.body), { headers: { "content-type": "application/wasm" } });
  }
  return fetch(url, { cache });
}
