import { currentPlace, navigate } from "../app/navigation.ts";
import { dismissToast, reportError, toast } from "../controls/index.ts";
import { service, useWorkspace } from "../service/index.ts";
import { saveExport } from "./save-export.ts";

function networkInView(): number | undefined {
  const { outline } = useWorkspace.getState();
  const id = Object.entries(currentPlace()).find(([field]) => field.endsWith("Id"))?.[1];
  return (
    outline.find((item) => item.id === id)?.networkId ?? outline.find(({ kind }) => kind === "network")?.id
  );
}

/** Makes a table and opens it. Without `fitIds`, it starts with the fits of the network in view. */
export async function newTable(fitIds?: readonly number[], networkId = networkInView()): Promise<void> {
  try {
    const { outline } = useWorkspace.getState();
    const own = outline.filter((item) => item.kind === "fit" && !item.failed && item.networkId === networkId);
    const table = await service.tables.create({
      networkId,
      fitIds: [...(fitIds ?? own.map(({ id }) => id))],
    });
    navigate({ view: "table", tableId: table.id });
  } catch (error) {
    reportError(error);
  }
}

export async function exportReport(): Promise<void> {
  const name = useWorkspace.getState().project?.name;
  const waiting = toast("Writing the report…");
  const html = await service.tables.report().finally(() => dismissToast(waiting));
  await saveExport(`${name} report`, "html", html);
}
