import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["target", "dist", "test-results"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.ts"],
    extends: typescript.configs.recommended,
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "SequenceExpression", message: "Write statements, not a comma expression." },
        {
          selector: "UnaryExpression[operator='void'] > LogicalExpression",
          message: "Write an `if`.",
        },
      ],
    },
  },
);
