import { expect, test } from "vitest";
import { createProgressLine } from "../../../src-main/cli/running/progress.ts";

function writtenAt(times, isTTY) {
  const written = [];
  let time = 0;
  const line = createProgressLine({ isTTY, columns: 30, write: (text) => written.push(text) }, () => time);
  for (time of times) line.update({ stage: "Drawing", fraction: time / 10_000, secondsLeft: 200 });
  line.clear();
  return written;
}

test("a quick command shows no progress", () => {
  expect(writtenAt([0, 400], true)).toEqual([]);
});

test("a log gets whole lines, seldom", () => {
  expect(writtenAt([1000, 1500, 3000], false)).toEqual([
    "Drawing: 10%, about 3 min left\n",
    "Drawing: 30%, about 3 min left\n",
  ]);
});

test("a terminal gets one line that fits its width, and is left clean", () => {
  expect(writtenAt([1000], true)).toEqual(["\r\x1b[KDrawing: 10%, about 3 min lef", "\r\x1b[K"]);
});

test("a warning is told in full once, and then in short", () => {
  const written = [];
  let time = 0;
  const line = createProgressLine({ write: (text) => written.push(text) }, () => time);
  for (time of [1000, 4000])
    line.update({ stage: "Step 6", fraction: null, secondsLeft: null, warning: "Stuck." });
  expect(written).toEqual(["Note: Stuck.\n", "Step 6: not getting closer\n", "Step 6: not getting closer\n"]);
});
