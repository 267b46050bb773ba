import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

const under =
  (parent) =>
  (...folders) =>
    folders.map((folder) => `${parent}/${folder}`);
const [components, lib] = [under("components"), under("lib")];

/** A layer may import from itself and from the layers after it. */
const LAYERS = [
  ["app"],
  components(
    ...["accounts", "api-docs", "approvals", "business", "files", "my-account", "overview", "partners"],
    ...["payment-page", "refund-page", "requests", "search", "users"],
  ),
  components("attention"),
  components("refunds"),
  components("audit", "payments", "rules", "sign-in", "webhooks"),
  components("payment-form"),
  components("filters"),
  components("dashboard"),
  components("ui"),
  lib("api", "cli", "dashboard", "demo", "i18n", "providers", "server", "worker"),
  lib(
    ...[
      "accounts",
      "approvals",
      "attention",
      "audit",
      "auth",
      "backup",
      "business",
      "desk",
      "files",
      "partners",
    ],
    ...["payments", "refunds", "reported", "reports", "requests", "search", "sending", "verify", "webhooks"],
  ),
  lib("db"),
  lib("calendar", "money", "refusal", "text"),
];

const TESTS = ["**/*.test.ts", "e2e/**"];

const layerRules = LAYERS.map((folders, index) => ({
  files: folders.map((folder) => `${folder}/**`),
  ignores: TESTS,
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          ...[...LAYERS.slice(0, index).flat(), "lib/testing"].map((above) => ({
            group: [`@/${above}/**`],
            message: "Imports point one way, down LAYERS in eslint.config.js.",
          })),
          { group: ["../**"], message: "Import from another folder with @/, so that its layer shows." },
          ...(folders.includes("lib/db")
            ? []
            : [
                {
                  group: ["@prisma/*", "better-sqlite3", "pg", "@/lib/db/*/**"],
                  message: "Only lib/db knows which database runs.",
                },
              ]),
        ],
      },
    ],
  },
}));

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
  layerRules,
  {
    files: ["{app,components,lib}/**/*.{ts,tsx}"],
    ignores: [...TESTS, "lib/testing/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          // A copy made with JSON.stringify keeps its type.
          selector:
            ":matches(TSAsExpression, TSTypeAssertion) CallExpression[callee.object.name='JSON'][callee.property.name='parse']:not(:has(MemberExpression[property.name='stringify']))",
          message: "Read stored JSON with readStored and a schema. A cast checks nothing.",
        },
      ],
    },
  },
);
