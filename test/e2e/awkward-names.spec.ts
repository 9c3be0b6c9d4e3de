import { AWKWARD_ACTORS } from "../support/awkward-network.ts";
import { STUDY } from "../support/study.ts";
import { expect, test } from "./support/app.ts";
import { openItem, openStudy, openTab } from "./support/study.ts";

const ATTRIBUTE = "50% R&D_{x}";
const TERM = `Activity: ${ATTRIBUTE} = <script>`;

test("awkward names are shown as themselves in every view", async ({ app }) => {
  const page = await openStudy(app);
  const main = page.getByRole("main");
  const dialog = page.getByRole("dialog");
  async function shows(within, ...texts) {
    for (const text of texts) await expect(within).toContainText(text, { timeout: 20_000 });
    await expect(page.locator("body :is(script:not([src]), img[src=x], b), .katex-error")).toHaveCount(0);
    await expect(page.getByText(/could not be (shown|drawn)/)).toHaveCount(0);
  }

  await shows(
    page.getByRole("treegrid"),
    STUDY.network,
    STUDY.plain,
    STUDY.failed,
    STUDY.simulation,
    STUDY.table,
  );
  await openItem(page, STUDY.network);
  await shows(main, STUDY.note, ATTRIBUTE, "\\input{x}");
  await main.getByText("Matrix", { exact: true }).click();
  await shows(main, "__proto__", "<img src=x>");
  await main.getByRole("radiogroup").getByText("Actors", { exact: true }).click();
  await shows(main.getByRole("table").first(), ...AWKWARD_ACTORS);
  await openTab(page, "Describe");
  await shows(main, "Read <i>12</i> actors.", "Imported from <script>.net");

  await page.getByRole("button", { name: "Attributes…" }).click();
  await shows(dialog, "__proto__", "<img src=x>");
  await page.keyboard.press("Escape");

  await openItem(page, STUDY.sampled);
  await openTab(page, "Results");
  await shows(main.getByRole("table", { name: "Coefficients" }), TERM);
  await openTab(page, "Diagnostics");
  await shows(main, `${TERM}: trace`);
  await openTab(page, "Goodness of fit");
  await shows(main, "Ωμέγα Жуковский", "<img src=x>");
  await openTab(page, "Simulate");
  await shows(main, TERM);
  await openTab(page, "Replicate");
  await shows(main, `nodefactor("${ATTRIBUTE}")`);
  await app.command("duplicate");
  await shows(main.getByRole("table", { name: "Terms of the model" }), ATTRIBUTE);

  await openItem(page, STUDY.failed);
  await shows(main, STUDY.failed, "collinear");
  await openItem(page, STUDY.simulation);
  await shows(main, STUDY.simulation, TERM);
  await openItem(page, "Compare fits");
  await shows(main, STUDY.plain, STUDY.sampled, TERM);
  await openItem(page, STUDY.table);
  await shows(main.getByRole("table"), "</caption><script>", STUDY.sampled, TERM);
});
