import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["media/*.js"],
    languageOptions: {
      globals: { acquireVsCodeApi: "readonly", document: "readonly", window: "readonly" },
    },
  },
);
