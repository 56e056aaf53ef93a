// The user's files. Go knows them by number; their bytes go straight to the workers.

/** @type {Map<number, Blob>} */
const blobs = new Map();
let lastID = 0;

/** @typedef {{ ID: number, Name: string, Size: number, Modified: number, Problem?: string }} Offered a file as Go knows it */

/** @param {File} file @returns {Offered} */
export function offer(file, path = file.webkitRelativePath || file.name) {
  blobs.set(++lastID, file);
  return { ID: lastID, Name: path, Size: file.size, Modified: file.lastModified };
}

/** @param {Uint8Array<ArrayBuffer>} content */
export function keepFile(content) {
  blobs.set(++lastID, new Blob([content]));
  return lastID;
}

/** @param {number} id */
export const blobOf = (id) => blobs.get(id) ?? new Blob([]);

/** @param {number} id */
export function forgetFile(id) {
  blobs.delete(id);
}

/** Resolves to the start of a file. @param {number} id @param {number} limit */
export async function readFile(id, limit) {
  // A file that changes on disk can no longer be read, so from here on a copy stands in for it.
  const file = blobOf(id);
  if (file instanceof File && file.size < 2 ** 27) blobs.set(id, new Blob([await file.arrayBuffer()]));
  return new Uint8Array(await blobOf(id).slice(0, limit).arrayBuffer());
}

/**
 * Returns a reader of some of a file's bytes, unpacked.
 * @param {number} id @param {number} from @param {number} to @param {CompressionFormat | ""} packing
 */
export function openFile(id, from, to, packing) {
  const bytes = blobOf(id).slice(from, to).stream();
  return (packing ? bytes.pipeThrough(new DecompressionStream(packing)) : bytes).getReader();
}
