import { build } from "../../../scripts/lib/build.js";
import { WEB_TARGETS } from "../../../scripts/lib/targets.js";

export default () => build([...WEB_TARGETS, "desktop", "cli"]);
