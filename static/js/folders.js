// The files of a drop, with those inside its folders.
import { offer } from "./files.js";

/** @typedef {import("./files.js").Offered} Offered */

/** A browser lists a folder in several parts. @param {FileSystemDirectoryEntry} folder */
async function entriesOf(folder) {
  const reader = folder.createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const part = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (part.length === 0) return entries;
    entries.push(...part);
  }
}

/** @param {FileSystemEntry} entry @returns {Promise<Offered[]>} */
async function offerBelow(entry) {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isDirectory) {
      const entries = await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry));
      return (await Promise.all(entries.map(offerBelow))).flat();
    }
    return [offer(await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject)), path)];
  } catch (error) {
    return [{ ID: 0, Name: path, Size: 0, Modified: 0, Problem: error instanceof Error ? error.message : String(error) }];
  }
}

/** Must be called during the event, after which the browser empties its data. @param {DataTransfer} data */
export async function offerDropped(data) {
  const offers = [...data.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return offerBelow(entry);
    const file = item.getAsFile();
    return Promise.resolve(file ? [offer(file)] : []);
  });
  return (await Promise.all(offers)).flat();
}
