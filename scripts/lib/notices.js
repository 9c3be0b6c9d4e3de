import { readFileSync, readdirSync } from "node:fs";
import { inRoot } from "./root.js";

const LICENCE_FILE = /^(licen[cs]e|copying|notice|ofl)/i;

/** The licences of the packages whose files went into a bundle. Packages with the same text share it. */
export function thirdPartyNotices(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  // The compiled core holds parts of its compiler's standard library.
  if (inputs.includes("src-engine/model/core/binary.js")) folders.add("node_modules/assemblyscript");
  const namesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(inRoot(folder, "package.json"), "utf8"));
    const files = readdirSync(inRoot(folder), { withFileTypes: true }).filter(
      (entry) => entry.isFile() && LICENCE_FILE.test(entry.name),
    );
    const text = files.map((file) => readFileSync(inRoot(folder, file.name), "utf8").trim()).join("\n\n");
    const key = text || `Licensed as ${license}. The package comes without the licence's text.`;
    namesByText.set(key, [...(namesByText.get(key) ?? []), `${name} ${version} (${license ?? "see below"})`]);
  }
  const sections = [...namesByText].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  return ["Tallynet includes the following software and data.\n", ...sections].join(`\n${"=".repeat(80)}\n`);
}
