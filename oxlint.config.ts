import { builtinModules } from "node:module";
import { defineConfig } from "oxlint";

/** Data goes one way, so a folder imports only from those before it. */
const ENGINE_LAYERS = [
  "numerics",
  "network",
  "formats",
  "model",
  "sample",
  "estimate",
  "assess",
  "advise",
  "report",
];

const noNode = {
  group: ["node:*", "node:*/*", "electron", "electron/*", "better-sqlite3", "ws"],
  message: "This code also runs where there is no Node, Electron or SQLite.",
};

const forbid = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const forbidNodeAnd = (...patterns) => ({
  "no-restricted-imports": ["error", { paths: builtinModules, patterns: [noNode, ...patterns] }],
});

const NODE_GLOBALS = ["process", "Buffer", "require", "__dirname", "__filename", "global"];
const DOM_GLOBALS = ["window", "document", "navigator", "location", "localStorage", "DOMParser", "fetch"];

const PROGRAMS = ["**/src-main/**", "**/src-renderer/**", "react", "react-dom", "react-dom/*"];

const engineOnly = {
  group: [...PROGRAMS, "**/src-figures/**"],
  message: "The engine is a library. It knows nothing of the programs that use it.",
};

const laterThan = (layer) => ({
  regex: `^(\\.\\./)+((${ENGINE_LAYERS.slice(ENGINE_LAYERS.indexOf(layer) + 1).join("|")})/|index\\.ts)`,
  message: `Imports go one way: ${ENGINE_LAYERS.join(" → ")}.`,
});

const layerRules = ENGINE_LAYERS.slice(0, -1).map((layer) => ({
  files: [`src-engine/${layer}/**`],
  rules: forbidNodeAnd(engineOnly, laterThan(layer)),
}));

const noWindow = {
  group: ["**/src-renderer/**"],
  message: "What both the window and a report draw belongs in src-figures.",
};

const noFoldersAbove = (...folders) => ({
  regex: `^(\\.\\./)+(${folders.join("|")})/`,
  message: "Imports go one way: project → study → cli and service.",
});

/** The engine's entry points to a use case. */
const throughStudy = {
  group: [
    "estimate/fit",
    "assess/{compare,conditional,diagnose,effects/fit-effects,goodness-of-fit,monte-carlo-test,simulate}",
    "advise/{check-and-advise,rank-candidates}",
    "report/replication/replication",
  ].map((path) => `**/src-engine/${path}.ts`),
  allowTypeImports: true,
  message: "A use case is written once, in src-main/study.",
};

/** The only files under src-main that the window runs. */
const SHARED_WITH_WINDOW = [
  "src-main/service/contract/messages.ts",
  "src-main/service/contract/commands.ts",
  "src-main/project/plain-data.ts",
];

export default defineConfig({
  plugins: ["typescript", "unicorn", "oxc", "react", "import"],
  categories: { correctness: "error" },
  rules: {
    // No text from a user ever becomes code.
    "no-eval": "error",
    "no-new-func": "error",
    "react/rules-of-hooks": "error",
    // The readers and writers of files look for control characters on purpose.
    "no-control-regex": "off",
    // The type checker does this, and can follow a computed name.
    "import/namespace": "off",
  },
  overrides: [
    {
      files: ["src-*/**"],
      rules: {
        "typescript/explicit-function-return-type": ["error", { allowExpressions: true }],
        "typescript/no-explicit-any": "error",
        "import/no-cycle": ["error", { ignoreTypes: false }],
      },
    },
    {
      files: ["src-engine/**"],
      rules: {
        ...forbidNodeAnd(engineOnly),
        "no-restricted-globals": ["error", ...NODE_GLOBALS, ...DOM_GLOBALS],
      },
    },
    ...layerRules,
    {
      files: ["src-engine/estimate/exact/**"],
      rules: forbidNodeAnd(engineOnly, laterThan("estimate"), {
        regex: "^\\.\\./screen/",
        message: "The screen runs exact fits, so they cannot depend on it.",
      }),
    },
    {
      files: ["src-figures/**"],
      rules: {
        ...forbidNodeAnd({
          group: PROGRAMS,
          message: "Figures are drawn by the window and by reports alike.",
        }),
        "no-restricted-globals": ["error", ...NODE_GLOBALS, "window", "Worker"],
      },
    },
    { files: ["src-main/**"], rules: forbid(noWindow) },
    { files: ["src-main/project/**"], rules: forbid(noWindow, noFoldersAbove("study", "cli", "service")) },
    { files: ["src-main/study/**"], rules: forbid(noWindow, noFoldersAbove("cli", "service")) },
    { files: ["src-main/{cli,service,project-report}/**"], rules: forbid(noWindow, throughStudy) },
    {
      files: ["src-renderer/**"],
      rules: {
        ...forbidNodeAnd({
          group: ["**/src-main/**", ...SHARED_WITH_WINDOW.map((path) => `!**/${path}`)],
          allowTypeImports: true,
          message:
            "The window reaches the service through src-renderer/service. Only types come from src-main.",
        }),
        "no-restricted-globals": ["error", ...NODE_GLOBALS],
      },
    },
    { files: SHARED_WITH_WINDOW, rules: forbidNodeAnd(noWindow) },
    { files: ["test/**"], rules: { "react/rules-of-hooks": "off" } },
  ],
});
