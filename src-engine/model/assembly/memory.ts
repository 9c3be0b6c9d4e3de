// Views of raw memory, without headers or bounds checks. All of it is freed at once, by `heap.reset`.

export function allocate(bytes: usize): usize {
  const address = heap.alloc(bytes);
  memory.fill(address, 0, bytes);
  return address;
}

@unmanaged
@final
export class Cells<T> {
  [key: number]: T;

  /** Filled with zeros. */
  static of<T>(length: i32): Cells<T> {
    return changetype<Cells<T>>(allocate(<usize>length * sizeof<T>()));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }

  /** The same memory, from `index` on. */
  @inline
  from(index: i32): Cells<T> {
    return changetype<Cells<T>>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  /** A longer copy of the first `kept` entries. */
  lengthened(kept: i32, length: i32): Cells<T> {
    const longer = Cells.of<T>(length);
    memory.copy(changetype<usize>(longer), changetype<usize>(this), <usize>kept * sizeof<T>());
    return longer;
  }
}

export type Ints = Cells<i32>;
export type Floats = Cells<f64>;
export type Words = Cells<u64>;

export function ints(length: i32): Ints {
  return Cells.of<i32>(length);
}

export function floats(length: i32): Floats {
  return Cells.of<f64>(length);
}

export function words(length: i32): Words {
  return Cells.of<u64>(length);
}
