// Installs the service worker, and offers a new release without ever forcing it.
import { reload } from "./failure.js";

/** @param {() => void} update */
function offerUpdate(update) {
  const banner = document.getElementById("update");
  const button = banner?.querySelector("button");
  if (!banner || !button) return;
  banner.hidden = false;
  button.onclick = update;
}

/** Has the offline copy mended, and lets the footer promise it only if it is whole. @param {ServiceWorker | null} active */
function mend(active) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => document.getElementById("offline")?.toggleAttribute("hidden", !data);
  active?.postMessage("mend", [port2]);
}

async function register() {
  const workers = navigator.serviceWorker;
  let controlled = Boolean(workers.controller);
  let asked = false;
  workers.addEventListener("controllerchange", () => {
    if (asked) reload();
    else if (controlled) offerUpdate(reload); // another tab took the update
    controlled = true;
  });
  void workers.ready.then((registration) => {
    mend(registration.active);
    addEventListener("online", () => mend(registration.active));
  });
  const registration = await workers.register(new URL("../sw.js", import.meta.url), { updateViaCache: "none" });
  const check = () => {
    if (!registration.waiting || !registration.active) return;
    offerUpdate(() => {
      asked = true;
      if (registration.waiting) registration.waiting.postMessage("activate");
      else reload();
    });
  };
  const watch = () => registration.installing?.addEventListener("statechange", () => workers.controller && check());
  registration.addEventListener("updatefound", watch);
  watch();
  check();
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}

export function watchReleases() {
  if (parent !== window) return; // an embed stays light
  // The offline copy waits for the page's own downloads. Without a service worker the site works online.
  const idle = () => {
    if (document.querySelector("main[data-state=busy]")) setTimeout(idle, 250);
    else register().catch(() => {});
  };
  idle();
}
