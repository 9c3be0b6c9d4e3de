import { writeSync } from "node:fs";
import { Project } from "../../../src-main/project/project.ts";
import { fitItem, networkItem } from "../../support/items.ts";

// A process that stores fits, and prints the mark of each once it is stored: writer.ts PROJECT FIRST_MARK COUNT

const [path, first, count] = process.argv.slice(2);
try {
  const project = await Project.open(path, { create: true });
  const network = project.transaction(() => project.outline()[0] ?? project.add(networkItem()));
  writeSync(1, "ready\n");
  for (let mark = Number(first); mark < Number(first) + Number(count); mark++) {
    project.add(fitItem(network.id, `fit ${mark}`, { mark, drawCount: 4000 }));
    writeSync(1, `${mark}\n`);
  }
} catch (error) {
  writeSync(2, `${error.name}: ${error.message}`);
}
