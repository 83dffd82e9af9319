import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      // tsc finds undefined names, and knows those of the browser and of Node.js.
      "no-undef": "off",
      eqeqeq: "error",
      "prefer-const": "error",
      // Names come from users' grammars, so no text may ever be read as markup.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
];
