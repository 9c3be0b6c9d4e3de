import { type ReactElement, Suspense, lazy } from "react";
import { reportError } from "../controls/index.ts";
import { ViewBoundary } from "../app/view-boundary.tsx";
import { useHelp } from "./help-store.ts";

const HelpDialog = lazy(async () => ({ default: (await import("./help-dialog.tsx")).HelpDialog }));

const close = (): void => useHelp.setState({ isOpen: false });

/** It lies over whatever is open, dialogs too, and is loaded when it is first wanted. */
export function Help(): ReactElement | null {
  if (!useHelp(({ isOpen }) => isOpen)) return null;
  const fail = (error: unknown): void => {
    close();
    reportError(error);
  };
  return (
    <ViewBoundary onError={fail}>
      <Suspense>
        <HelpDialog onClose={close} />
      </Suspense>
    </ViewBoundary>
  );
}
