import { onTestFinished } from "vitest";

/** Until the test ends, `process.platform` is this. */
export function pretendSystem(platform) {
  const real = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: platform });
  onTestFinished(() => void Object.defineProperty(process, "platform", real));
}
