// What the page says when a part of it does not load, and how it starts again.

/** An empty message withdraws the last one. @param {string} message @param {() => void} [retry] */
export function showFailure(message, retry) {
  const banner = document.getElementById("failure");
  const button = banner?.querySelector("button");
  if (!banner?.firstElementChild || !button || (banner.hidden && !message)) return;
  banner.hidden = !message;
  banner.firstElementChild.textContent = message;
  button.onclick = retry ?? null;
  document.querySelector("main")?.setAttribute("data-state", message ? "error" : "busy");
  if (message && parent !== window) parent.postMessage({ bankrisk: 1, type: "failed", message }, "*");
}

/** Reloads once the last input is in the URL, which is written only every 320 ms. */
export function reload() {
  setTimeout(() => location.reload(), 400);
}

/** A browser may not ask twice for a script that failed, and keeps one that was half uploaded. */
export async function reloadScripts() {
  const scripts = performance.getEntriesByType("resource").filter(({ name }) => /\/assets\/.*\.(js|css)$/.test(name));
  await Promise.allSettled(scripts.map(async ({ name }) => (await fetch(name, { cache: "reload" })).blob()));
  reload();
}
