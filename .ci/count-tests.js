import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

// count-tests.js REPORT_FOLDER [FAILED_STEP…] prints the closing line, and fails unless all is well.

const [folder, ...failedSteps] = process.argv.slice(2);
const read = (name) => existsSync(join(folder, name)) && JSON.parse(readFileSync(join(folder, name), "utf8"));

const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];

const unit = (read("unit.json").testResults ?? [])
  .flatMap(({ assertionResults }) => assertionResults)
  .map(({ fullName, status }) => ({ name: fullName, status }));
const journeys = specsOf(read("journeys.json")).flatMap(({ title, tests }) =>
  tests.map(({ projectName, results }) => ({
    name: `${title} (${projectName})`,
    status: results.at(-1)?.status ?? "not run",
  })),
);

const tests = [...unit, ...journeys];
const failures = tests
  .filter(({ status }) => status !== "passed")
  .map(({ name, status }) => `${status}: ${name}`);
const passed = tests.length - failures.length;
if (unit.length === 0 || journeys.length === 0) failures.push("failed: a test runner ran no test");

for (const line of [...failures, ...failedSteps.map((step) => `failed step: ${step}`)]) console.log(line);
const failed = failures.length || failedSteps.length;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
