import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_FIT_SETTINGS, buildModel, fit, importNetwork } from "../../../src-engine/index.ts";
import { Pace } from "../../../src-engine/sample/pace.ts";
import { smallNetwork } from "../../support/items.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";

/** The time left after each of 200 seconds, in which 100 updates are made. */
function timesLeft(forecast) {
  let [seconds, latest] = [0, null];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => 1000 * seconds);
  onTestFinished(() => clock.mockRestore());
  const pace = new Pace({ onProgress: (progress) => (latest = progress) });
  return Array.from({ length: 200 }, () => {
    forecast(pace, seconds++);
    pace.advance(100);
    return latest.secondsLeft;
  });
}

test("a right forecast counts down, and one that is overdue says nothing", () => {
  const left = timesLeft((pace, second) => second === 0 && pace.announce("Drawing", 5000));
  expect([left[9], left[39]]).toEqual([40, 10]);
  expect(new Set(left.slice(50))).toEqual(new Set([null]));
});

test("a forecast that keeps growing is given up", () => {
  const left = timesLeft((pace, second) => pace.announce("Drawing", 1000 + 200 * second));
  expect(left[5]).toBeGreaterThan(0);
  expect(new Set(left.slice(50))).toEqual(new Set([null]));
});

/** The reports up to the first warning, at which the fit is stopped. */
async function reportsOf(network, formula, seed = 1) {
  const reports = [];
  const abort = new AbortController();
  const onProgress = (progress) => reports.push(progress) && progress.warning && abort.abort();
  const settings = { ...DEFAULT_FIT_SETTINGS, precision: 0.1, seed };
  await fit(buildModel({ network, formula }), settings, { onProgress, signal: abort.signal }).catch((error) =>
    expect(error).toBe(abort.signal.reason),
  );
  return reports;
}

test("a sound fit gives no warning", async () => {
  const reports = await reportsOf(smallNetwork(), "sum + transitiveweights");
  expect(reports.at(-1).stage).toContain("log-likelihood");
  expect(reports.filter(({ warning }) => warning)).toEqual([]);
});

// Under some seeds the second is refused within two seconds, before any warning is due.
test.skipIf(!hasShared).for([
  ["transitiveweights", 1],
  ['nodecovar(center=TRUE, transform="sqrt")', 3],
])(
  "on Les Misérables, where %s is degenerate, the fit warns while it is still estimating",
  { tags: "slow" },
  async ([term, seed]) => {
    const bytes = readFileSync(sharedPath("data/networks/miserables.net"));
    const { network } = await importNetwork([{ name: "miserables.net", bytes }]);
    const last = (await reportsOf(network, `nonzero + sum + sum(pow=1/2) + ${term}`, seed)).at(-1);
    expect(last).toMatchObject({
      stage: expect.stringContaining("Estimating"),
      warning: expect.stringContaining("not getting closer"),
      secondsLeft: null,
    });
  },
);
