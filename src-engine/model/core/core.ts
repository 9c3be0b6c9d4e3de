import { TallynetError } from "../../errors.ts";
import { CORE_BINARY } from "./binary.js";

/** Where an object or an array lies in a core's memory; 0 is null. */
export type Address = number;

/** The functions that model/assembly/exports.ts and sample/assembly/index.ts export, by name. */
export type CoreCalls<Name extends string> = Record<Name, (...values: (number | boolean)[]) => number>;

/** What the sampler asks about a model's independent terms: see sample/assembly/host.ts. */
export interface CoreHost {
  referenceWeight(count: number): number;
  shapeValue(column: number, count: number): number;
  describeDyad(tail: number, head: number): void;
  isFixed(tail: number, head: number): boolean;
}

function unasked(): never {
  throw new Error("This core has no model to ask about.");
}

const NO_HOST: CoreHost = {
  referenceWeight: unasked,
  shapeValue: unasked,
  describeDyad: unasked,
  isFixed: unasked,
};
/** Addresses come back as signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | undefined;

/** The first call compiles it, which takes a few milliseconds. */
function coreModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const text = atob(CORE_BINARY);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return (compiled = new WebAssembly.Module(bytes));
}

/** One instance of the WebAssembly code that changes networks, with a memory of its own. */
export class Core {
  private readonly exports: WebAssembly.Exports;
  private readonly memory: WebAssembly.Memory;

  constructor(host: CoreHost = NO_HOST) {
    this.exports = new WebAssembly.Instance(coreModule(), { host: { ...host } }).exports;
    this.memory = this.exports.memory as WebAssembly.Memory;
  }

  calls<Name extends string>(): CoreCalls<Name> {
    return this.exports as CoreCalls<Name>;
  }

  /** Zeros, which stay until `freeAll`. */
  allocate(bytes: number): Address {
    const address = this.calls<"allocate">().allocate(bytes) >>> 0;
    if (address + bytes < MOST_BYTES) return address;
    throw new TallynetError("limit", "This network needs more than 2 GB for one chain.");
  }

  get usedBytes(): number {
    return this.allocate(0);
  }

  freeAll(): void {
    this.calls<"freeAll">().freeAll();
  }

  /** A view, which holds only until the core next allocates. */
  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  floats(address: Address, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  putInts(values: ArrayLike<number>): Address {
    const address = this.allocate(4 * values.length);
    this.ints(address, values.length).set(values);
    return address;
  }

  putFloats(values: ArrayLike<number>): Address {
    const address = this.allocate(8 * values.length);
    this.floats(address, values.length).set(values);
    return address;
  }
}
