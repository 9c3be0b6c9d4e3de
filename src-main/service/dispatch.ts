import { z } from "zod";
import { TallynetError } from "../../src-engine/errors.ts";
import type { Area } from "./contract/call.ts";
import { CONTRACT } from "./contract/index.ts";
import type { Handler } from "./handlers/handler.ts";
import { HANDLERS } from "./handlers/index.ts";
import type { WorkerPool } from "./worker-pool.ts";
import type { Workspace } from "./workspace.ts";

const areas: Record<string, Area> = CONTRACT;
const handlers: Record<string, Record<string, unknown>> = HANDLERS;

export const windowMessageSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("call"),
    id: z.int(),
    area: z.string(),
    name: z.string(),
    input: z.unknown().optional(),
  }),
  z.object({ type: z.literal("abort"), id: z.int() }),
]);

/** Checks a call against the contract, and runs its handler. */
export async function dispatch(
  { area, name, input: unchecked }: { area: string; name: string; input?: unknown },
  { workspace, queries, signal }: { workspace: Workspace; queries: WorkerPool; signal: AbortSignal },
): Promise<unknown> {
  if (!Object.hasOwn(areas, area) || !Object.hasOwn(areas[area], name)) {
    throw new TallynetError("usage", `There is no call ${area}.${name}.`);
  }
  const { data: input, error } = areas[area][name].input.safeParse(unchecked);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new TallynetError("usage", `${[area, name, ...path].join(".")}: ${message}`);
  }
  const handler = handlers[area][name] as Handler<unknown, unknown>;
  if (typeof handler === "function") return handler(input, workspace);

  const project = workspace.info?.path;
  const task = await handler.load(input, workspace);
  const result = await queries.run({ type: "query", area, name, task }, { signal });
  if (!handler.finish) return result;
  // The input's ids would name other items in another project.
  if (project && workspace.info?.path !== project)
    throw new TallynetError("usage", "The project was closed.");
  return handler.finish(result, input, workspace);
}
