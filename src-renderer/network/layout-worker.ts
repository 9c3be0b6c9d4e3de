import { type ForceProblem, forceLayout } from "./force-layout.ts";

addEventListener("message", (event: MessageEvent<ForceProblem>) => postMessage(forceLayout(event.data)));
