// The service worker: keeps one whole release. Every file is checked against its
// hash, so a half-finished download or upload never becomes the offline copy.
import { addRoute, precache } from "workbox-precaching";

const worker = /** @type {{ skipWaiting(): void, clients: { claim(): Promise<void> } }} */ (/** @type {unknown} */ (self));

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
