// The service worker: keeps one whole release. Every file is checked against its
// hash, so a half-finished download or upload never becomes the offline copy.
import { addPlugins, addRoute, precache } from "workbox-precaching";

const worker = /** @type {{ skipWaiting(): void, clients: { claim(): Promise<void> } }} */ (/** @type {unknown} */ (self));

// The browser's own copy of a file spares a download, unless it was taken while the file was half uploaded.
addPlugins([{
  async requestWillFetch({ request, event }) {
    if (event.type !== "install" || request.cache === "reload") return request;
    const copy = await fetch(request, { cache: "only-if-cached", mode: "same-origin" }).catch(() => undefined);
    await copy?.body?.cancel();
    return copy?.ok ? request : new Request(request, { cache: "reload" });
  },
}]);
precache(BUILD.precache);
addRoute({
  ignoreURLParametersMatching: [/.*/],
  cleanURLs: false,
});

// Offline, nothing else would add the slash to "…/merton?vol=0.3".
addEventListener("fetch", (event) => {
  const fetched = /** @type {Event & { request: Request, respondWith(response: Response): void }} */ (event);
  const url = new URL(fetched.request.url);
  url.pathname += "/";
  const page = `${url.origin}${url.pathname}index.html`;
  if (BUILD.precache.some((entry) => new URL(entry.url, location.href).href === page)) fetched.respondWith(Response.redirect(url));
});

addEventListener("activate", () => void worker.clients.claim());
addEventListener("message", ({ data }) => data === "activate" && worker.skipWaiting());
