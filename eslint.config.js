import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";
import { layersRule } from "./scripts/eslint-layers.js";

/** A layer may import from itself and from the layers after it. No two folders may import each other. */
const LAYERS = [
  ...["app", "components", "components/ui"],
  ...["lib/entry", "lib/providers", "lib/features", "lib/core", "lib/platform", "lib/db", "lib/base"],
];

const TESTS = ["**/*.test.ts", "e2e/**"];
const PRODUCT = ["{app,components,lib}/**/*.{ts,tsx}"];

export default defineConfig(
  globalIgnores([
    ".next",
    ".tools",
    "dist",
    "lib/db/generated",
    "next-env.d.ts",
    "test-results",
    "playwright-report",
  ]),
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: {
        console: "readonly",
        process: "readonly",
        URL: "readonly",
        setTimeout: "readonly",
        clearTimeout: "readonly",
      },
    },
  },
  { files: TESTS, extends: [ts.configs.recommended] },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ["{app,components}/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended, next.configs["core-web-vitals"]],
  },
  {
    files: PRODUCT,
    ignores: [...TESTS, "lib/db/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["@prisma/*", "better-sqlite3", "pg", "@/lib/db/*/**", "!@/lib/db/open/**"],
              message: "Only lib/db knows which database runs.",
            },
          ],
        },
      ],
    },
  },
  {
    files: PRODUCT,
    ignores: TESTS,
    plugins: { project: { rules: { layers: layersRule } } },
    rules: {
      "project/layers": ["error", LAYERS],
      "no-restricted-syntax": [
        "error",
        {
          // A copy made with JSON.stringify keeps its type.
          selector:
            ":matches(TSAsExpression, TSTypeAssertion) CallExpression[callee.object.name='JSON'][callee.property.name='parse']:not(:has(MemberExpression[property.name='stringify']))",
          message: "Read stored JSON with readStored and a schema. A cast checks nothing.",
        },
        {
          selector: "JSXAttribute[name.name='type'][value.value=/^(date|datetime-local|time|month|week)$/]",
          message: "Use DateInput. A native one speaks the browser's language, not the page's.",
        },
        {
          selector:
            ":matches(CallExpression[callee.property.name=/^toLocale/], NewExpression[callee.object.name='Intl']):matches([arguments.length=0], [arguments.0.type='Identifier'][arguments.0.name='undefined'])",
          message: "Name the page's locale. The default is the browser's or the server's.",
        },
      ],
    },
  },
);
