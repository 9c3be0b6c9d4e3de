import { LinuxPackager, MacPackager, Packager, WinPackager } from "electron-builder";
import { expect, test } from "vitest";
import { inRoot } from "../../scripts/lib/root.js";

test("as electron-builder reads its settings, Windows leaves Pajek its files, and the Mac bundle has a capital", async () => {
  const packager = new Packager({ projectDir: inRoot() });
  await packager.validateConfig();
  const [windows, mac, linux] = [WinPackager, MacPackager, LinuxPackager].map(
    (System) => new System(packager),
  );
  const claims = (system) => system.fileAssociations.map(({ ext, rank }) => `${ext}: ${rank}`);
  expect(claims(windows)).toEqual(["tallynet: Owner"]);
  expect(claims(mac)).toEqual(["tallynet: Owner", "net: Alternate", "paj: Alternate"]);
  expect([mac.appInfo.productFilename, linux.executableName]).toEqual(["Tallynet", "tallynet"]);
});
