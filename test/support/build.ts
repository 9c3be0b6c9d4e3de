import { build } from "../../scripts/lib/build.js";

// The tests of the command line run what is built.
export const setup = () => build(["cli"]);
