import type { z } from "zod";

/** One call from the window to the service. The service checks the input against the schema. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Input;
  /** Only its type is of use. */
  readonly output?: Output;
}

export type Area = Readonly<Record<string, Call>>;
export type OutputOf<Each> = Each extends Call<z.ZodType, infer Output> ? Output : never;

/** `call(z.object({ id: itemId })).returns<Item>()`. Both sides are plain data, as `plain-data.ts` has it. */
export function call<Input extends z.ZodType>(input: Input): { returns<Output>(): Call<Input, Output> } {
  return { returns: () => ({ input }) };
}
