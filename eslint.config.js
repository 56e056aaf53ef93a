import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["web/dist/", "release/", ".cache/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error", "no-implied-eval": "error" } },
  { files: ["static/**", "web/**"], languageOptions: { globals: { ...globals.browser, BUILD: "readonly", Go: "readonly" } } },
  { files: ["scripts/**"], languageOptions: { globals: globals.node } },
];
