import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["{internal,e2e}/**/*.{js,mjs}"], languageOptions: { globals: globals.browser } },
  { files: ["{internal,e2e}/**/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["e2e/lab/testdata/build.mjs"], languageOptions: { globals: globals.node } },
];
