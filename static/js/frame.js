// Life inside a course page's iframe: a late start, the height, and messages.
import { dispatch } from "./events.js";

const embedded = parent !== window && document.documentElement.classList.contains("embed");

/** @param {string} json @param {string} origin of the host page */
export function post(json, origin) {
  if (embedded) parent.postMessage(JSON.parse(json), origin === "null" ? "*" : origin);
}

function postHeight() {
  // Until the embed has started, it has the shape of the whole calculator.
  if (document.querySelector(".pending main[data-state=busy]")) return;
  post(JSON.stringify({ bankrisk: 1, type: "height", height: Math.ceil(document.body.getBoundingClientRect().height) }), "*");
}

/**
 * JSON would turn NaN into null, which clears an input, and would drop undefined or a Map's
 * entries. As text, each is refused by name.
 * @param {string} key @param {unknown} value
 */
function spell(key, value) {
  if (value === undefined) return key === "id" || key === "inputs" ? value : "undefined";
  const lost = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)) || value instanceof Map;
  return lost ? String(value) : value;
}

/** @param {unknown} message */
function asJSON(message) {
  try {
    return JSON.stringify(message, spell);
  } catch {
    return ""; // it contains itself, and is refused as malformed
  }
}

/**
 * Starts at once, or in an embed when it comes into view or its host asks something.
 * @param {() => void} start
 */
export function whenWanted(start) {
  if (!embedded) return start();
  const wanted = new Promise((resolve) => {
    new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && resolve(true)).observe(document.body);
    addEventListener("message", ({ source, origin, data }) => {
      if (source !== parent || data?.bankrisk === undefined) return;
      if (data.type === "measure") return postHeight();
      resolve(true);
      dispatch("message", origin, asJSON(data));
    });
  });
  void wanted.then(start);
  new ResizeObserver(postHeight).observe(document.body);
  post(JSON.stringify({ bankrisk: 1, type: "ready" }), "*");
}
