import { compileCore } from "./core.js";
import { isFresh } from "./freshness.js";

/** Installs what is missing, and builds those of the targets whose sources have changed. */
export async function build(targets) {
  await compileCore();
  const stale = targets.filter((target) => !isFresh(target));
  if (stale.length === 0) return;
  (await import("./install.js")).install();
  const { bundle } = await import("./bundle.js");
  try {
    await Promise.all(stale.map(bundle));
  } catch (error) {
    // esbuild has printed its own errors.
    if (!error.errors) throw error;
    process.exit(1);
  }
}
