// What the user interface does to the document.
import morphdom from "morphdom";
import { handedTable } from "./handover.js";

export { openTabWith } from "./handover.js";

const root = document.documentElement;

/** @typedef {[action: string, arg: string, value: string, final: boolean]} Action */

/** @type {Action[]} what the user did before the user interface started */
export const early = [];

/** Returns one for each gigabyte of memory. Only Chromium tells that; elsewhere a touch screen stands for a small device. */
function affordableWorkers() {
  const { deviceMemory } = /** @type {{ deviceMemory?: number }} */ (navigator);
  return Math.max(1, Math.floor(deviceMemory ?? (matchMedia("(pointer: coarse)").matches ? 2 : 8)));
}

/** Returns what the user interface needs to know to start. */
export function surroundings() {
  return {
    query: location.search,
    address: location.href.split(/[?#]/)[0],
    table: new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("table") ?? handedTable(),
    cores: Math.min(navigator.hardwareConcurrency ?? 1, affordableWorkers()),
    dark: matchMedia("(prefers-color-scheme: dark)").matches,
    framed: parent !== window,
    decimalPoint: hasDecimalPoint(),
    early: early.splice(0),
  };
}

/** Reports whether the browser's language writes one and a half as 1.5. */
function hasDecimalPoint() {
  // On Linux the language may be that of a POSIX locale, such as en-US@posix, which Intl refuses.
  const [language] = navigator.language.split(/[@.]/);
  try {
    return (1.5).toLocaleString(language).includes(".");
  } catch {
    return false;
  }
}

/** @param {"declaration" | "rehearsal"} name */
export function pageData(name) {
  const text = atob(document.getElementById("page-data")?.dataset[name] ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

let patching = false;

/** Reports whether the page is being patched, so that an event cannot be the user's. */
export const isPatching = () => patching;

/**
 * Makes the element with the id look like the HTML, keeping focus, charts, and what the user unfolded.
 * @param {string} id @param {string} html
 */
export function patch(id, html) {
  const element = document.getElementById(id);
  if (!element) return;
  patching = true;
  try {
    morph(element, html);
  } finally {
    patching = false;
  }
}

/** @param {HTMLElement} element @param {string} html */
function morph(element, html) {
  morphdom(element, html, {
    onBeforeElUpdated(from, to) {
      if (from.isEqualNode(to)) return false;
      if (from instanceof HTMLDetailsElement) to.toggleAttribute("open", from.open || to.hasAttribute("data-reveal"));
      if (!from.classList.contains("chart")) return true;
      from.setAttribute("aria-label", to.getAttribute("aria-label") ?? "");
      return false;
    },
  });
}

/** @param {string} state @param {string} theme @param {boolean} embedded @param {boolean} rendered */
export function setState(state, theme, embedded, rendered) {
  const main = document.querySelector("main");
  if (state === "ready" && !document.getElementById("failure")?.hidden) state = "error"; // the charts did not load
  if (main && main.dataset.state !== state) main.dataset.state = state;
  if (root.dataset.theme !== theme) root.dataset.theme = theme;
  root.classList.toggle("embed", embedded);
  if (rendered) root.classList.toggle("pending", false);
  if (state !== "busy") root.classList.toggle("before-text", false);
}

/** Withdraws the pre-rendered results, which belong to other inputs. */
export function forgetDefaults() {
  for (const output of document.querySelectorAll("output")) {
    output.removeAttribute("data-value");
    output.textContent = "…";
  }
  document.querySelectorAll(":is(#headline, #results) :is(.error-bar, .reason, a), #figure table, .notes, #finding, .appendix, #report, #bank-bar").forEach((note) => note.remove());
}

let knownQuery = location.search;

/** Reports whether the query has changed behind the page's back, and not only the fragment. */
export function navigated() {
  return knownQuery !== (knownQuery = location.search);
}

/** @param {string} query @param {boolean} push */
export function writeURL(query, push) {
  try {
    history[push ? "pushState" : "replaceState"](null, "", `?${query}`);
    knownQuery = location.search;
  } catch {
    // A sandboxed frame has no history to write.
  }
}

/** @param {string} id */
export function select(id) {
  const field = document.getElementById(id);
  field?.focus();
  if (field instanceof HTMLTextAreaElement) field.select();
}

/** Rejects where the page has no clipboard. @param {string} text */
export async function copy(text) {
  await navigator.clipboard.writeText(text);
}

/**
 * Rejects where the page has no clipboard.
 * It tries the copy event first. Chromium parses what navigator.clipboard gets as a part of the page, whose policy forbids the table's styles.
 * @param {string} html @param {string} text
 */
export async function copyHTML(html, text) {
  let isCopied = false;
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/html", html);
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    isCopied = event.clipboardData !== null;
  };
  document.addEventListener("copy", fill);
  document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (isCopied) return;

  const blob = (/** @type {string} */ content, /** @type {string} */ type) => new Blob([content], { type });
  await navigator.clipboard.write([new ClipboardItem({ "text/html": blob(html, "text/html"), "text/plain": blob(text, "text/plain") })]);
}

/** Reports whether the browser allowed it. @param {string} address */
export const openTab = (address) => Boolean(open(address, "_blank"));

let guarded = false;

export const leavingIsGuarded = () => guarded;

/** @param {BeforeUnloadEvent} event */
const askFirst = (event) => event.preventDefault();

/** Listens only while it must, since a listener keeps a page out of Firefox's cache for Back. @param {boolean} on */
export function guardLeaving(on) {
  guarded = on;
  if (on) addEventListener("beforeunload", askFirst);
  else removeEventListener("beforeunload", askFirst);
}

export function print() {
  setTimeout(() => window.print()); // it blocks, which Go must not
}
