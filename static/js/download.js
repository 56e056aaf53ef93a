/** @type {Record<string, string | undefined>} */
const types = { csv: "text/csv", json: "application/json", html: "text/html", png: "image/png", svg: "image/svg+xml", zip: "application/zip" };

/** Hands the user a file. @param {string} name @param {BlobPart[]} parts */
export function download(name, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type: types[name.slice(name.lastIndexOf(".") + 1)] }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
