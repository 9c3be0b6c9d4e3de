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
    { ...esModules, minify: true, entryPoints: ["src-main/cli/main.ts"] },
    // A bundle of its own, so that a thread starts by reading one small file.
    { ...esModules, minify: true, splitting: false, entryPoints: ["src-main/service/chain-worker.ts"] },
  ],
  engine: [{ ...esModules, entryPoints: ["src-engine/index.ts"] }],
  service: [
    {
      ...commonJs,
      entryPoints: [
        "src-main/service/service-process.ts",
        "src-main/service/work-thread.ts",
        "src-main/service/chain-worker.ts",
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
    { ...page, format: "iife", entryPoints: ["src-renderer/network/layout-worker.ts"] },
  ],
};

export const WEB_TARGETS = ["service", "renderer", "web"];
export const DESKTOP_TARGETS = ["service", "renderer", "desktop"];
