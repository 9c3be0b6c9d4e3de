import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { hasShared, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { byMouse } from "./support/hands.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

for (const [name, term, verdict] of [
  // Its degrees lie at the limit of likeness, on either side by the seed that is drawn.
  ["miserables", "transitiveweights", /^(Alike|Not alike)$/],
  ["eies", "mutual", /^Alike$/],
])
  test(`${name} goes from the file to a recommended model and a Word table in at most 12 clicks`, async ({
    app,
  }) => {
    test.skip(!hasShared, "The shared data are absent.");
    test.slow();
    let clicks = 0;
    const bench = new Workbench(app, (control) => (clicks++, byMouse(control)));
    const page = await app.start();
    await bench.importFiles([sharedPath(`data/networks/${name}.net`)]);
    await bench.tab("Recommend");
    await bench.button("Recommend a model");
    await expect(bench.find("region", "The search")).toContainText("Add actor effects", PATIENTLY);

    await expect(bench.find("region", "How this model was chosen")).toContainText(`Add ${term}`, PATIENTLY);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^M1 /);
    await bench.button("Export", bench.find("region", "Coefficients"));
    const saved = await app.saveFile(() => bench.press(bench.find("menuitem", "Word…")));
    const table = strFromU8(unzipSync(readFileSync(saved))["word/document.xml"]);
    expect(table).toMatch(new RegExp(`${term}[^.]* were chosen from the data`));
    await bench.tab("Goodness of fit");
    await expect(bench.find("region", "Size of the misfit").getByText(verdict)).toBeVisible();
    expect(clicks).toBeLessThanOrEqual(12);
  });
