import { app, protocol, session } from "electron";
import { readPageFile } from "../service/page.ts";

const SCHEME = "tallynet";
export const PAGE_URL = `${SCHEME}://app/`;

const LOCAL_URL = new RegExp(`^(${SCHEME}|blob|data|devtools):`);
const PERMISSIONS = ["clipboard-sanitized-write"];

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on("web-contents-created", (_, contents) => {
    contents.on("will-navigate", (event, url) => url === PAGE_URL || event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
  // The spelling checker would download its dictionaries.
  app.on("session-created", (created) => {
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
}

/** Serves the renderer's files to the window, and lets it reach nothing else. */
export function servePage(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(folder, new URL(url).pathname.slice(1)) : null;
    return file
      ? new Response(file.body, { headers: file.headers })
      : new Response("Not found", { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !LOCAL_URL.test(url) }));
  defaultSession.setPermissionRequestHandler((_, permission, answer) =>
    answer(PERMISSIONS.includes(permission)),
  );
  defaultSession.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
}
