import { join } from "node:path";
import { writeStudy } from "../../support/study.ts";

/** Starts the app on a project in which every name is awkward. */
export async function openStudy(app) {
  const path = join(app.home, "study.tallynet");
  await writeStudy(path);
  return app.start(path);
}

export const openItem = (page, name) => page.getByRole("treegrid").getByText(name, { exact: true }).click();
export const openTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();
