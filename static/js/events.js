// Turns DOM events into the user interface's actions. An element names its
// action in data-action, and the action's subject in data-arg.
import { offer } from "./files.js";
import { offerDropped } from "./folders.js";
import { early, forgetDefaults, isPatching, leavingIsGuarded, navigated, openTab } from "./page.js";

/** @typedef {(action: import("./page.js").Action) => void} Listener */

/** @type {Listener | undefined} */
let listener;

/**
 * Sends an action to Go, or keeps it until Go listens. It never calls Go at
 * once, since a patch that Go is making can itself fire an event.
 * @param {string} action
 */
export function dispatch(action, arg = "", value = "", final = true) {
  queueMicrotask(() => (listener ? listener([action, arg, value, final]) : early.push([action, arg, value, final])));
}

/** Without a listener, actions are kept for the next one. @param {Listener | undefined} next */
export function listen(next) {
  listener = next;
  if (next) for (const action of early.splice(0)) dispatch(...action);
}

/** @param {Event} event @param {string} selector */
function source(event, selector) {
  const element = event.target instanceof Element ? event.target.closest(selector) : null;
  return element instanceof HTMLElement ? element : null;
}

/** @param {HTMLElement} element */
function send(element, value = "", final = true) {
  if (!listener) forgetDefaults();
  dispatch(element.dataset.action ?? "", element.dataset.arg, value, final);
}

/** Sends files one by one, or as one list to a field that has data-together. @param {HTMLInputElement} field @param {File[]} files */
function sendFiles(field, files) {
  if (!("together" in field.dataset)) {
    for (const file of field.multiple ? files : files.slice(0, 1)) send(field, JSON.stringify(offer(file)));
  } else if (files.length > 0) {
    send(field, JSON.stringify(files.map((file) => offer(file))));
  }
}

/** @param {Event} event */
function edited(event) {
  if (isPatching()) return; // Chromium reports a change when an edited field is removed, which would undo Back
  const field = /** @type {HTMLInputElement | null} */ (source(event, ":is(input, select, textarea)[data-action]"));
  const final = event.type === "change";
  if (field?.type === "file") {
    if (final) sendFiles(field, [...(field.files ?? [])]);
    if (final) field.value = "";
  } else if (field) {
    send(field, field.type === "checkbox" ? String(field.checked) : field.value, final);
  }
}

/** @param {Event} event @param {DataTransfer | null} data */
function received(event, data) {
  const field = source(event, ".drop")?.querySelector("input[type=file]");
  if (!(field instanceof HTMLInputElement) || !data) return;
  event.preventDefault();
  if (event.type === "drop" && "together" in field.dataset && data.types.includes("Files")) {
    void offerDropped(data).then((files) => send(field, JSON.stringify(files)));
    return;
  }
  const text = data.getData("text/plain");
  // A spreadsheet puts a picture of the cells on the clipboard beside their text.
  const files = text && event.type === "paste" ? [] : [...data.files];
  if (text && files.length === 0) files.push(new File([text], "pasted table"));
  sendFiles(field, files);
}

/** The action and subject of the last click, if it was on a button. */
let lastClicked = "";

/** @param {MouseEvent} event */
function clicked(event) {
  const button = source(event, "button[data-action]");
  const before = lastClicked;
  lastClicked = button ? `${button.dataset.action} ${button.dataset.arg}` : "";
  if (!button) return;
  event.preventDefault(); // a sandboxed frame reports even the attempt to submit a form
  // The first half of a double click may have brought another button under the pointer.
  if (event.detail > 1 && lastClicked !== before) return;
  send(button);
}

/**
 * Opens a link in a new tab while leaving would lose something. Not every browser can ask first.
 * @param {MouseEvent} event
 */
function followed(event) {
  const link = source(event, "a[href]:not([target], [download], [href^='#'])");
  if (!leavingIsGuarded() || !(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  dispatch("stayed", "", String(openTab(link.href)));
}

/** Unfolds a section to which a link within the page leads. @param {MouseEvent} event */
function unfoldTarget(event) {
  const target = document.getElementById(source(event, "a[href^='#']")?.getAttribute("href")?.slice(1) ?? "");
  if (target instanceof HTMLDetailsElement) target.open = true;
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let storageTimer;

/** Reports a run of changes as one: an import in another tab sends an event for each scenario. */
function storageChanged() {
  clearTimeout(storageTimer);
  storageTimer = setTimeout(() => dispatch("shelf"), 100);
}

export function watchEvents() {
  addEventListener("input", edited, true);
  addEventListener("change", edited, true);
  addEventListener("click", clicked);
  addEventListener("click", followed);
  addEventListener("click", unfoldTarget);
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("toggle", ({ target }) => {
    if (target instanceof HTMLDetailsElement && target.id) dispatch("toggle", target.id, String(target.open));
  }, true);
  addEventListener("dragover", (event) => source(event, ".drop") && event.preventDefault());
  addEventListener("drop", (event) => received(event, event.dataTransfer));
  addEventListener("paste", (event) => received(event, event.clipboardData));
  addEventListener("popstate", () => navigated() && dispatch("navigate", "", location.search));
  addEventListener("afterprint", () => dispatch("printed"));
  addEventListener("storage", storageChanged);
  addEventListener("pageshow", (event) => event.persisted && storageChanged()); // a page that Back restores has missed those events
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  dark.addEventListener("change", () => dispatch("dark", "", String(dark.matches)));
}
