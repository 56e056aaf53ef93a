// Life inside a course page's iframe: a late start, the height, and messages.
import { dispatch } from "./events.js";

const embedded = parent !== window && document.documentElement.classList.contains("embed");

/** @param {string} json @param {string} origin of the host page */
export function post(json, origin) {
  if (embedded) parent.postMessage(JSON.parse(json), origin === "null" ? "*" : origin);
}

function postHeight() {
  post(JSON.stringify({ bankrisk: 1, type: "height", height: Math.ceil(document.body.getBoundingClientRect().height) }), "*");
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
      // JSON would turn NaN into null, which clears an input; as text it is refused by name.
      const spell = (/** @type {string} */ _, /** @type {unknown} */ value) =>
        typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)) ? String(value) : value;
      dispatch("message", origin, JSON.stringify(data, spell));
    });
  });
  void wanted.then(start);
  new ResizeObserver(postHeight).observe(document.body);
  post(JSON.stringify({ bankrisk: 1, type: "ready" }), "*");
}
