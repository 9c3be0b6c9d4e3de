import { build } from "../../scripts/lib/build.js";

// The tests of the command line and of the hosts run what is built.
export const setup = () => build(["cli", "service"]);
