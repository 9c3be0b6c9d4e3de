/** The WebAssembly core in base 64. The build compiles it from the `assembly` folders into binary.js. */
export declare const CORE_BINARY: string;
