import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./support/app.ts";

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test("a fit made on the command line is replicated from the window", async ({ app }) => {
  const env = { NODE: process.execPath, BIN: inCheckout("src-main/cli/main.ts") };
  const run = (line) =>
    JSON.parse(
      execFileSync("/bin/sh", ["-c", `tallynet() { "$NODE" "$BIN" "$@" --json; }\n${line}`], {
        cwd: app.home,
        env,
        stdio: "pipe",
      }),
    );
  writeFileSync(join(app.home, "advice.csv"), readFileSync(inCheckout("examples/advice.csv")));
  const original = run(
    "tallynet fit advice.csv --model nonzero+sum+mutual --project study.tallynet --name Returned",
  );

  const page = await app.start(join(app.home, "study.tallynet"));
  await page.getByText("Returned", { exact: true }).first().click();
  await page.getByRole("tab", { name: "Replicate" }).click();
  await expect(page.getByRole("region", { name: "Methods paragraph" })).toContainText(
    "directed network of 30 actors",
  );

  const archive = await app.saveFile(() =>
    page.getByRole("button", { name: "Save replication files" }).click(),
  );
  const files = unzipSync(readFileSync(archive));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(app.home, name), bytes);
  await page.getByRole("button", { name: "Copy script" }).click();
  await expect.poll(async () => (await app.clipboard()).text).toBe(strFromU8(files["refit.R"]));
  await page.getByRole("button", { name: "Copy command" }).click();
  await expect.poll(async () => (await app.clipboard()).text).toMatch(/^tallynet fit/);
  expect(run((await app.clipboard()).text).terms).toEqual(original.terms);
});
