import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { AWKWARD_ACTORS } from "../support/awkward-network.ts";
import { STUDY } from "../support/study.ts";
import { expect, test } from "./support/app.ts";
import { openItem, openStudy, openTab } from "./support/study.ts";

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();

test("a table is built, copied and exported, and is there after a restart", async ({ app }) => {
  let page = await openStudy(app);
  await press(page, "New table");
  const headings = () => page.getByRole("table").locator("th[scope=colgroup]");
  const labels = () => page.getByRole("table").getByRole("rowheader");
  await expect(page.getByRole("list", { name: "Fits" }).getByRole("listitem")).toHaveCount(3);

  await page.getByText("Beside", { exact: true }).click();
  await page.getByText("Bold", { exact: true }).click();
  await page.getByRole("checkbox", { name: `Show ${STUDY.withComma}` }).press("Space");
  await press(page, `Move ${STUDY.sampled} up`);
  await page.getByRole("textbox", { name: `Heading for ${STUDY.sampled}` }).fill("Full");
  await expect(headings()).toHaveText(["Full", STUDY.plain]);
  await page.getByRole("textbox", { name: "Label for Transitivity" }).fill("<i>Closure</i>");
  await page.getByRole("checkbox", { name: "Show Activity: 50% R&D_{x} = <script>" }).press("Space");
  await press(page, "Move Transitivity down");
  for (const row of ["Actors", "Dyads", "Log-likelihood", "BIC"]) {
    await page.getByRole("checkbox", { name: row, exact: true }).press("Space");
  }
  const expected = ["<i>Closure</i>", "Sum of counts", "Activity: 50% R&D_{x} = =1+1", "AIC"];
  await expect(labels()).toHaveText(expected);

  await press(page, "Copy");
  await page.getByText("It pastes into Word").waitFor();
  const { html, text } = await app.clipboard();
  expect(html).toMatch(/<table[^]*&lt;i&gt;Closure[^]*<b>/);
  expect(html).toContain("mso-number-format");
  expect(text.split("\n")[0]).toContain("\tFull: SE\t'=1+1: Estimate");

  const exported = async (format) => {
    await press(page, "Export");
    return readFileSync(await app.saveFile(() => page.getByRole("menuitem", { name: `${format}…` }).click()));
  };
  expect(strFromU8(unzipSync(await exported("Word"))["word/document.xml"])).toContain("&lt;i&gt;Closure");
  expect(String(await exported("LaTeX"))).toContain(String.raw`Activity: 50\% R\&D\_\{x\}`);

  page = await app.restart();
  await openItem(page, "Table 1");
  await expect(labels()).toHaveText(expected);
  await expect(headings()).toHaveText(["Full", STUDY.plain]);
});

test("figures, draws and the report leave a dark window as files on white", async ({ app }) => {
  const page = await openStudy(app);
  await page.emulateMedia({ colorScheme: "dark" });
  const dialog = page.getByRole("dialog");
  async function exportFigure(format, name = "Export figure") {
    await page.getByRole("button", { name }).first().click();
    await dialog.getByText(format, { exact: true }).click();
    await dialog.getByRole("textbox", { name: "Width (mm)" }).fill("127");
    const path = await app.saveFile(() => press(dialog, "Save…"));
    await dialog.waitFor({ state: "detached" });
    return path;
  }

  await openItem(page, STUDY.network);
  const pdf = await exportFigure("PDF");
  const words = execFileSync("pdftotext", ["-raw", pdf, "-"], { encoding: "utf8" });
  for (const label of [...AWKWARD_ACTORS.filter((each) => each !== "שלום"), "Tie value"])
    expect(words).toContain(label);
  expect(execFileSync("pdfinfo", [pdf], { encoding: "utf8" })).toMatch(/Page size:\s+360 x/);
  // The Hebrew label runs from the right, so it is the one picture.
  expect(execFileSync("pdfimages", ["-list", pdf], { encoding: "utf8" }).match(/\d image /g)).toHaveLength(1);

  await page.getByText("Matrix", { exact: true }).click();
  const png = readFileSync(await exportFigure("PNG"));
  expect(png.readUInt32BE(16)).toBe(5 * 300);
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254).toBeCloseTo(300, 1);
  const corner = await page.evaluate(async (bytes) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(
      await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (each) => each.charCodeAt(0))])),
      0,
      0,
    );
    return [...context.getImageData(0, 0, 1, 1).data];
  }, png.toString("base64"));
  expect(corner).toEqual([255, 255, 255, 255]);

  await openItem(page, STUDY.sampled);
  await openTab(page, "Diagnostics");
  const svg = readFileSync(await exportFigure("SVG", "Export figure: Sum of counts: trace"), "utf8");
  expect(svg).toMatch(/<svg[^>]* width="127mm"[^>]*><rect[^>]* fill="white"/);
  expect(svg).toContain(">Chain 1<");
  expect(svg).not.toMatch(/currentColor|var\(--/);

  const draws = readFileSync(await app.saveFile(() => press(page, "Draws as CSV")), "utf8").split("\r\n");
  expect(draws[0]).toMatch(/^chain,draw,sum,.*<script>/);
  expect(draws[1]).toMatch(/^1,1(,\d+){4}$/);

  await press(page.getByRole("navigation"), "study");
  const report = await app.saveFile(() => page.getByRole("menuitem", { name: "Export report…" }).click());
  expect(readFileSync(report, "utf8")).toMatch(
    /<h2>Network: &lt;script&gt;<\/h2>[^]*data:image\/svg\+xml[^]*<h4>Methods/,
  );
});
