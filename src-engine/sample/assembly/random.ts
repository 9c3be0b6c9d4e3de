// SplitMix64 (Steele, Lea and Flood 2014). Its state is a counter, so one draw never waits for another.

let counter: u64 = 0;

export function seedRandom(high: u32, low: u32): void {
  counter = ((<u64>high) << 32) | low;
}

@final
export class Random {
  @inline
  static bits(): u64 {
    let mixed = (counter += (u64(0x9e3779b9) << 32) | u64(0x7f4a7c15));
    mixed = (mixed ^ (mixed >> 30)) * ((u64(0xbf58476d) << 32) | u64(0x1ce4e5b9));
    mixed = (mixed ^ (mixed >> 27)) * ((u64(0x94d049bb) << 32) | u64(0x133111eb));
    return mixed ^ (mixed >> 31);
  }

  /** Strictly between 0 and 1. */
  @inline
  static uniform(): f64 {
    return <f64>(<i64>((Random.bits() >> 11) | 1)) * (1.0 / 9007199254740992.0);
  }

  @inline
  static below(limit: i32): i32 {
    return <i32>(((Random.bits() >> 32) * <u64>limit) >> 32);
  }

  /** True with probability `min(1, exp(logRatio))`; never for NaN. */
  @inline
  static accepts(logRatio: f64): bool {
    const draw = Random.uniform();
    // `1 + x ≤ exp(x) ≤ 1 / (1 − x)` settles most draws without the exponential.
    return draw < 1 + logRatio || (draw * (1 - logRatio) < 1 && draw < Math.exp(logRatio));
  }
}
