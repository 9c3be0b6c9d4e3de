import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.ts";
import { EXAMPLE_FILES, Workbench } from "./support/workbench.ts";

const TIES = readFileSync(EXAMPLE_FILES[0], "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));

async function withExample(app) {
  const bench = new Workbench(app);
  await app.start(...EXAMPLE_FILES);
  await bench.finishImport();
  return bench;
}

test("items are renamed, annotated and deleted with undo, and a project reopens from the recent list", async ({
  app,
}) => {
  const bench = await withExample(app);
  const { page } = app;
  const name = '<b>=1+1</b> "50%"';
  await app.command("rename");
  await bench.find("textbox", "Name").fill(name);
  await page.keyboard.press("Enter");
  await bench.menu("More actions", "Edit note…");
  await bench.find("textbox", "Note").fill("Second wave");
  await bench.button("Save note");
  await bench.fitFormula("sum");

  await bench.open(name);
  await page.keyboard.press("Delete");
  await expect(page.getByText(`Deleted “${name}” and its 1 result.`)).toBeVisible();
  await expect(bench.find("heading", "Start with your data")).toBeVisible();
  await bench.button("Undo");
  await expect(page.getByRole("treegrid").getByRole("row")).toHaveCount(2);

  await app.command("close-project");
  await bench.find("region", "Recent projects").getByRole("button").click();
  await expect(bench.find("heading", name)).toBeVisible();
  await expect(page.getByText("Second wave")).toBeVisible();
});

test("the network view searches, thresholds and sorts, and keeps its look and a dragged actor", async ({
  app,
}) => {
  const bench = await withExample(app);
  const graph = () => bench.find("img", /ties drawn$/);
  const exported = async () => {
    await bench.button(/^Export/);
    await bench.segment("SVG");
    const path = await app.saveFile(() => bench.button(/^Save/, app.page.getByRole("dialog")));
    await expect(app.page.getByRole("dialog")).toBeHidden();
    return readFileSync(path, "utf8");
  };

  await bench.find("searchbox", "Find an actor").fill("r1");
  await app.page.keyboard.press("Enter");
  await expect(bench.find("heading", "R1")).toBeVisible();
  expect(await bench.fact("Out-degree")).toBe(TIES.filter(([from]) => from === "R1").length);

  await bench.find("slider", "Threshold").press("ArrowRight");
  await expect(graph()).toHaveAccessibleName(
    new RegExp(` ${TIES.filter(([, , count]) => count > 1).length} ties`),
  );

  await bench.choose("Layout", "Strong actors central");
  await bench.choose("Colour", "years");
  await bench.graphDrawn();
  const before = await exported();
  const box = await graph().boundingBox();
  const { x, y } = await graph().evaluate((element) => element._cyreg.cy.nodes()[0].renderedPosition());
  await app.page.mouse.move(box.x + x, box.y + y);
  await app.page.mouse.down();
  await app.page.mouse.move(box.x + x + 40, box.y + y + 30, { steps: 4 });
  await app.page.mouse.up();
  const after = await exported();
  expect(after).not.toBe(before);
  expect(after).toContain("Ties below 2 are hidden.");

  await app.restart();
  await bench.graphDrawn();
  expect(await exported()).toBe(after);

  await bench.segment("Actors");
  await bench.button("years");
  const years = await bench.find("table", "Actors").locator("tbody td:nth-child(3)").allTextContents();
  expect(years).toHaveLength(30);
  expect(years).toEqual([...years].sort((first, second) => second - first));
});
