// Reads a JSON list of {TeX, Display} and prints the list of their MathML.
import { readFileSync } from "node:fs";
import temml from "temml";

/** @type {{ TeX: string, Display: boolean }[]} */
const formulas = JSON.parse(readFileSync(0, "utf8"));

// The pages' policy forbids style attributes; the style sheet spaces tables itself.
const mathML = formulas.map(({ TeX, Display }) =>
  temml.renderToString(TeX, { displayMode: Display, throwOnError: true }).replace(/ style="[^"]*"/g, ""),
);
console.log(JSON.stringify(mathML));
