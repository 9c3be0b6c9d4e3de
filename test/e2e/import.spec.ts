import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "./support/app.ts";

const MEETINGS = `Meetings in the spring term

Sender;Receiver;Meetings
Ann;Bob;3
Ann;Zoë;2
Bob;Zoë;1
Bob;Zoë;4
Dan;Ann;6
Dan;Dan;9
`;
const PEOPLE = "name,team,age\r\nDan,red,41\r\nZoë,blue,29\r\nAnn,red,35\r\nBob,blue,52\r\nEve,red,23\r\n";

function write(app, name, text, encoding = "utf8") {
  writeFileSync(join(app.home, name), text, encoding);
  return join(app.home, name);
}

async function select(page, label, option) {
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`${label}$`) })
    .click();
  await page.getByRole("option", { name: option }).last().click();
}

const fact = (dialog, label) => dialog.locator("dl > div").filter({ hasText: label }).getByRole("definition");

async function exported(app, format) {
  await app.command("export");
  const dialog = app.page.getByRole("dialog");
  await dialog.getByText(format, { exact: false }).first().click();
  const path = await app.saveFile(() => dialog.getByRole("button", { name: "Export…" }).click());
  await expect(dialog).toBeHidden();
  return readFileSync(path, "utf8").trim().split("\r\n");
}

test("an edge list and its attributes come in through the dialog, with the direction corrected", async ({
  app,
}) => {
  const files = [write(app, "meetings.csv", MEETINGS), write(app, "people.csv", PEOPLE, "latin1")];
  const page = await app.start();
  const dialog = page.getByRole("dialog");
  await app.chooseFiles(files, () => app.command("import"));

  await expect(dialog.getByRole("button", { name: "Semicolon (detected) Separator" })).toBeVisible();
  await expect(fact(dialog, "Kind")).toHaveText("Directed");
  await select(page, "Direction", "Undirected");
  await expect(fact(dialog, "Kind")).toHaveText("Undirected");
  await expect(fact(dialog, "Total")).toHaveText("16");
  const report = dialog.getByRole("region", { name: "Report" });
  for (const words of ["1 loop left out", "1 repeated line", 'matching no actor: "Eve"', "Windows-1252"]) {
    await expect(report).toContainText(words);
  }
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("heading", { name: "meetings", exact: true })).toBeVisible();

  await app.restart();
  await app.page.getByRole("tab", { name: "Describe" }).click();
  await expect(app.page.getByText("1 loop left out")).toBeVisible();
  expect(await exported(app, "CSV matrix")).toEqual([
    '"","Ann","Bob","Zoë","Dan"',
    '"Ann",0,3,2,6',
    '"Bob",3,0,5,0',
    '"Zoë",2,5,0,0',
    '"Dan",6,0,0,0',
  ]);
  expect((await exported(app, "CSV attribute table")).slice(0, 2)).toEqual([
    '"id","team","age"',
    '"Ann","red",35',
  ]);
});

test("a damaged file is refused by line; a dropped table is joined, edited and used for a subset", async ({
  app,
}) => {
  const page = await app.start(write(app, "broken.net", "*Vertices 2\n*Arcs\n1 3\n"));
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText("broken.net, line 3: actor 3 does not exist");
  await expect(dialog.getByRole("button", { name: "Import", exact: true })).toBeDisabled();

  const drop = (name, text) =>
    page.evaluate(
      (file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([file.text], file.name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, text },
    );
  await dialog.getByRole("button", { name: "Remove broken.net" }).click();
  await drop("meetings.csv", MEETINGS);
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(dialog).toBeHidden();
  await drop("people.csv", PEOPLE);
  await dialog.getByRole("button", { name: "Add attributes" }).click();
  await expect(dialog).toBeHidden();

  await app.command("attributes");
  await dialog.getByRole("textbox", { name: "team of Bob" }).fill("red");
  await dialog.getByText("Numeric", { exact: true }).click();
  await expect(dialog.getByRole("alert")).toContainText('"team" cannot be numeric with "red" for "Ann"');
  await dialog.getByRole("textbox", { name: "Name", exact: true }).fill("side");
  await dialog.getByRole("button", { name: "Save changes" }).click();
  await expect(dialog).toBeHidden();

  await app.command("prepare");
  await dialog.getByRole("button", { name: "Add a step" }).click();
  await select(page, "Step 2", "Subset");
  await dialog.getByRole("group", { name: "Values to keep" }).getByText("red").click();
  await expect(dialog).toContainText('Kept the actors whose "side" is "red": 3 of 4 actors remain.');
  await dialog.getByRole("button", { name: "Create network" }).click();
  await expect(page.getByRole("heading", { name: "meetings, symmetrised, subset" })).toBeVisible();
  expect(await exported(app, "CSV edge list")).toEqual([
    "Source,Target,Weight,Type",
    '"Ann","Bob",3,Undirected',
    '"Ann","Dan",6,Undirected',
  ]);
});

test("a zip archive comes in with its table of attributes, and one of its files can be chosen", async ({
  app,
}) => {
  const archive = zipSync({ "meetings.csv": strToU8(MEETINGS), "people.csv": strToU8(PEOPLE) });
  const files = [write(app, "study.zip", archive)];
  const page = await app.start();
  const dialog = page.getByRole("dialog");
  await app.chooseFiles(files, () => app.command("import"));
  const report = dialog.getByRole("region", { name: "Report" });
  await expect(report).toContainText('study.zip/people.csv: 1 row left out, matching no actor: "Eve"');
  await select(page, "File", "meetings.csv");
  await expect(report).not.toContainText("Eve");
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("heading", { name: "study", exact: true })).toBeVisible();
});

test("an error message leaves the dialog's buttons free", async ({ app }) => {
  const page = await app.start(write(app, "meetings.csv", MEETINGS));
  await page.setViewportSize({ width: 1280, height: 800 });
  const dialog = page.getByRole("dialog");
  await expect(fact(dialog, "Total")).toHaveText("16");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["text"], "minutes of the spring meeting.tallynet"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(page.getByRole("region", { name: "Messages" })).toContainText("is not a Tallynet project");
  for (const button of await dialog.locator(".dialog-header, .dialog-actions").getByRole("button").all())
    await button.click({ trial: true, timeout: 5000 });
});
