// Passes a table that is too long for an address to a page in a new tab. The tab's name says which table is its own, and outlasts a reload.

/** @typedef {{ path: string, name: string, content: Uint8Array }} Handed */

/** @type {Map<string, Handed>} by the name of the tab */
const handed = new Map();
Object.assign(window, { bankriskHanded: handed });

/** Reports whether the browser allowed it. @param {string} address @param {string} name of the file @param {Uint8Array} content */
export function openTabWith(address, name, content) {
  const tab = `bankrisk-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  handed.set(tab, { path: new URL(address, location.href).pathname, name, content });
  const isOpen = Boolean(open(address, tab));
  if (!isOpen) handed.delete(tab);
  return isOpen;
}

/** Returns the table that this page's opener holds for the file in its address, or "". */
export function handedTable() {
  try {
    /** @type {Handed | undefined} */
    const table = opener?.bankriskHanded?.get(window.name);
    const isOwn = table?.path === location.pathname && table.name === new URLSearchParams(location.search).get("file");
    return isOwn ? new TextDecoder().decode(table.content) : "";
  } catch {
    return ""; // the opener is another site's page
  }
}
