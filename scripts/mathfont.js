// Cuts the formula font down to what the site's formulas use.
import { readFileSync } from "node:fs";
import subsetFont from "subset-font";

const source = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

/** Where Unicode's italic letters start, for runs of upright ones. */
const italics = [[0x41, 26, 0x1d434], [0x61, 26, 0x1d44e], [0x391, 25, 0x1d6e2], [0x3b1, 25, 0x1d6fc]];

/** @type {Record<string, string | undefined>} */
const otherItalics = { h: "ℎ", "∂": "𝜕", ϵ: "𝜖", ϑ: "𝜗", ϕ: "𝜙", ϱ: "𝜚" };

/** Returns the letter that a browser draws for one alone in <mi>. @param {string} letter */
function italic(letter) {
  const code = letter.codePointAt(0) ?? 0;
  const run = italics.find(([first, count]) => code >= first && code < first + count);
  return otherItalics[letter] ?? (run ? String.fromCodePoint(run[2] + code - run[0]) : letter);
}

/**
 * Resolves to a WOFF2 font with the characters of some MathML. The MATH table stays,
 * with the larger forms and the pieces from which brackets and roots are stretched.
 * @param {string} mathML
 */
export function mathFont(mathML) {
  const written = mathML.replace(/<[^>]*>/g, "").replaceAll("&lt;", "<").replaceAll("&gt;", ">");
  const slanted = [...mathML.matchAll(/<mi\b[^>]*>(.)<\/mi>/gu)].map(([, letter]) => italic(letter));
  return subsetFont(readFileSync(source), [...new Set([...written, ...slanted, ..."√0123456789 x"])].join(""), { targetFormat: "woff2" });
}
