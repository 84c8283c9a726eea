import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "out/", "build/"] },
  js.configs.recommended,
  {
    files: ["**/static/**/*.js"],
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text. Use textContent, or build elements.",
        })),
      ],
    },
  },
];
