export { type ErrorCode, type Problem, TallynetError } from "./errors.ts";
export { createNetwork } from "./network/create.ts";
export type { Network } from "./network/network.ts";
