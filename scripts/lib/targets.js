import { readFileSync } from "node:fs";

/** zod's namespace brings its messages in fifty languages, which would be most of every bundle that uses it. */
const englishZod = {
  name: "english-zod",
  setup(build) {
    build.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
  },
};

const node = {
  platform: "node",
  external: ["better-sqlite3", "electron"],
  mainFields: ["module", "main"],
  plugins: [englishZod],
};

const esModules = {
  ...node,
  format: "esm",
  target: "node20",
  splitting: true,
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: 'import{createRequire as _require}from"node:module";const require=_require(import.meta.url);',
  },
};

const commonJs = {
  ...node,
  format: "cjs",
  target: "node18.15",
  outExtension: { ".js": ".cjs" },
  supported: { "dynamic-import": false },
};

/** A short run starts sooner from one CommonJS file than from many modules. `import()` stays lazy in it. */
const quickStart = { ...commonJs, target: "node20", minify: true };

/** Most of the command line's code, though only projects, Word files, reports, packed files and `structure` need them. */
const LARGE_PACKAGES = [
  { name: "zod", file: "zod", entry: "zod/index.js" },
  { name: "docx", file: "docx", entry: "docx/dist/index.mjs" },
  { name: "linkedom", file: "linkedom", entry: "linkedom/esm/index.js" },
  { name: "@observablehq/plot", file: "plot", entry: "@observablehq/plot/dist/plot.js" },
  { name: "graphology", file: "graphology", entry: "graphology/dist/graphology.mjs" },
  {
    name: "graphology-communities-louvain",
    file: "louvain",
    entry: "graphology-communities-louvain/index.js",
  },
  { name: "xz-decompress", file: "xz", entry: "xz-decompress/dist/package/xz-decompress.js" },
  { name: "fzstd", file: "zstd", entry: "fzstd/esm/index.mjs" },
];

const largePackagesApart = {
  name: "large-packages-apart",
  setup(build) {
    for (const { name, file } of LARGE_PACKAGES) {
      build.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: `./${file}.cjs`, external: true }));
    }
  },
};

/** commander loads this to run subcommands that are programs, of which we have none. It would cost each run 5 ms. */
const lateChildProcess = {
  name: "late-child-process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "child_process", namespace: "late" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'export default { spawn: (...given) => require("node:child_process").spawn(...given) };',
    }));
  },
};

const page = { platform: "browser", target: "chrome114", minifyWhitespace: true, minifySyntax: true };

/** Every browser that we run in reads WOFF2, so a stylesheet's other font formats are dead weight. */
const onlyWoff2 = {
  name: "only-woff2",
  setup(build) {
    build.onLoad({ filter: /node_modules.*\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/,\s*url\([^)]+\.(woff|ttf)\)\s*format\([^)]+\)/g, ""),
      loader: "css",
    }));
  },
};

/** Each target fills one folder of dist/ from one or more esbuild runs. */
export const TARGETS = {
  cli: [
    {
      ...quickStart,
      entryPoints: [
        "src-main/cli/main.ts",
        "src-main/service/chain-worker.ts",
        "src-main/service/fit-worker.ts",
      ],
      supported: { ...quickStart.supported, "template-literal": false },
      plugins: [largePackagesApart, lateChildProcess],
      define: { "import.meta.url": "_moduleUrl" },
      banner: { js: '"use strict";const _moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    },
    ...LARGE_PACKAGES.map(({ file, entry }) => ({
      ...quickStart,
      entryPoints: [`node_modules/${entry}`],
      entryNames: file,
    })),
  ],
  engine: [{ ...esModules, entryPoints: ["src-engine/index.ts"] }],
  service: [
    {
      ...commonJs,
      entryPoints: [
        "src-main/service/service-process.ts",
        "src-main/service/work-thread.ts",
        "src-main/service/chain-worker.ts",
        "src-main/service/fit-worker.ts",
      ],
    },
  ],
  desktop: [{ ...commonJs, entryPoints: ["src-main/desktop/main.ts", "src-main/desktop/preload.ts"] }],
  web: [{ ...commonJs, entryPoints: ["src-main/web/main.ts"] }],
  renderer: [
    {
      ...page,
      format: "esm",
      splitting: true,
      entryPoints: ["src-renderer/main.tsx", "src-renderer/index.html", "assets/icon.svg"],
      loader: { ".html": "copy", ".svg": "copy", ".woff2": "file", ".ttf": "file" },
      define: { "process.env.NODE_ENV": '"production"' },
      // jsPDF loads these only to draw HTML, which we never ask of it.
      external: ["canvg", "dompurify", "html2canvas"],
      plugins: [englishZod, onlyWoff2],
    },
    // The help is the documentation itself.
    {
      entryPoints: ["README.md", "docs/*.md", "docs/images/*.png"],
      loader: { ".md": "copy", ".png": "copy" },
    },
    { ...page, format: "iife", entryPoints: ["src-renderer/network/look/layout-worker.ts"] },
  ],
};

export const WEB_TARGETS = ["service", "renderer", "web"];
export const DESKTOP_TARGETS = ["service", "renderer", "desktop"];
