import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/app.ts";

test("two close readings of a table are both shown, and either can be imported", async ({ app }) => {
  const path = join(app.home, "votes.csv");
  writeFileSync(path, "judge,singer\n1,1\n1,2\n2,3\n3,1\n2,2\n4,3\n");
  const page = await app.start();
  const dialog = page.getByRole("dialog");
  await app.chooseFiles([path], () => app.command("import"));

  const readings = dialog.getByRole("radiogroup", { name: "Read it as" });
  const actors = dialog.locator("dl > div").filter({ hasText: "Actors" }).getByRole("definition");
  await expect(readings).toContainText("4 actors, 4 ties, directed");
  await expect(readings).toContainText("7 actors, 6 ties, two-mode");
  await readings.getByText("two kinds of actor").click();
  await expect(dialog.getByRole("region", { name: "Report" })).not.toContainText("two ways");
  await readings.getByText("one kind of actor").click();
  await expect(actors).toHaveText("4");
  await readings.getByText("two kinds of actor").click();
  await expect(actors).not.toHaveText("4");
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("group", { name: "Legend" })).toContainText("ModeFirstSecond");
});
