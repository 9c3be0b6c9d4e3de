import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // The formula editor, the charts and the controls add style elements as they run.
  "style-src 'self' 'unsafe-inline'",
  // Figures become PNG by way of an image of their SVG.
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export interface PageFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** A file of the built renderer, as both hosts serve it. The folder is flat, so a name with a slash is no file. */
export async function readPageFile(folder: string, requested: string): Promise<PageFile | null> {
  const name = requested || "index.html";
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !/^\w[\w.-]*$/.test(name)) return null;
  const body = await readFile(join(folder, name)).catch(() => null);
  const headers = {
    "Content-Type": type,
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
  };
  return body && { body, headers };
}
