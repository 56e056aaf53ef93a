// Local storage for Go. Every method throws where storage is blocked or full.
import { dispatch } from "./events.js";

/** Tells Go if the browser promises to keep what is stored. @param {Promise<boolean> | undefined} answer */
const report = (answer) => void answer?.then((kept) => kept && dispatch("persistent"), () => {});

let asked = false;

export const storage = {
  /** @param {string} prefix */
  entries(prefix) {
    report(navigator.storage?.persisted?.());
    return Object.entries(localStorage).filter(([key]) => key.startsWith(prefix));
  },
  /** @param {string} key @param {string} value */
  put(key, value) {
    localStorage.setItem(key, value);
    if (asked) return;
    // One request serves all the entries of an import.
    asked = true;
    setTimeout(() => (asked = false));
    report(navigator.storage?.persist?.());
  },
  /** @param {string} key */
  remove: (key) => localStorage.removeItem(key),
};
