// Local storage for Go. Every method throws where storage is blocked or full.
export const storage = {
  /** @param {string} prefix */
  entries: (prefix) => JSON.stringify(Object.fromEntries(Object.entries(localStorage).filter(([key]) => key.startsWith(prefix)))),
  /** @param {string} key @param {string} value */
  put: (key, value) => localStorage.setItem(key, value),
  /** @param {string} key */
  remove: (key) => localStorage.removeItem(key),
};
