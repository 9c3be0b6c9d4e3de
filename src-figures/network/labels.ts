import { shorten } from "./figure-parts.ts";

/** An actor as it is drawn: the centre and the diameter of its mark. */
export interface Labelled {
  readonly label: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  /** It is labelled even where there is no room. */
  readonly isMarked?: boolean;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface PlacedLabel extends Box {
  readonly text: string;
  readonly isMarked: boolean;
}

export interface LabelRoom {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
  readonly measure: (text: string, isMarked: boolean) => number;
}

const MOST_CHARACTERS = 24;
/** More would be a wall of text, and each costs a look at every mark. */
const MOST_CANDIDATES = 300;
const GAP = 1.5;
/** A label this close to another actor may be read as that one's. */
const CLEARANCE = 7;
/** From a mark's centre: below, above, beside, and then the corners. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

const overlaps = (one: Box, other: Box): boolean =>
  one.left < other.left + other.width + 2 * GAP &&
  other.left < one.left + one.width + 2 * GAP &&
  one.top < other.top + other.height + GAP &&
  other.top < one.top + one.height + GAP;

function covers({ left, top, width, height }: Box, { x, y, size }: Labelled, margin: number): boolean {
  const [across, down] = [Math.max(left - x, 0, x - left - width), Math.max(top - y, 0, y - top - height)];
  return across ** 2 + down ** 2 < (size / 2 + margin) ** 2;
}

/**
 * Gives each actor a label on its first free side, the marked and then the largest first. No label covers
 * another. One that would cover an actor is left out too, unless that actor is much the smaller.
 */
export function placeLabels(actors: readonly Labelled[], room: LabelRoom, onlyMarked = false): PlacedLabel[] {
  const inView = actors.filter(({ x, y }) => x >= 0 && y >= 0 && x <= room.width && y <= room.height);
  const candidates = inView
    .filter(({ isMarked }) => isMarked || !onlyMarked)
    .sort(
      (one, other) =>
        Number(other.isMarked ?? false) - Number(one.isMarked ?? false) || other.size - one.size,
    )
    .slice(0, MOST_CANDIDATES);
  const placed: PlacedLabel[] = [];
  for (const actor of candidates) {
    const { x, y, size, isMarked = false } = actor;
    const text = shorten(actor.label, MOST_CHARACTERS);
    const [width, height] = [room.measure(text, isMarked), room.fontSize];
    const boxes = SIDES.map(([across, down]): Box => {
      const reach = (size / 2 + GAP) / Math.hypot(across, down);
      return {
        left: x + across * (reach + width / 2) - width / 2,
        top: y + down * (reach + height / 2) - height / 2,
        width,
        height,
      };
    });
    const free = boxes.filter(
      (box) =>
        Math.min(box.left, box.top, room.width - box.left - width, room.height - box.top - height) >= 0 &&
        !placed.some((other) => overlaps(box, other)),
    );
    const clearOf = (least: number, margin: number): Box | undefined =>
      free.find(
        (box) =>
          !inView.some((other) => other !== actor && other.size >= least && covers(box, other, margin)),
      );
    const box =
      clearOf(0, CLEARANCE) ??
      clearOf(0, 0) ??
      clearOf(0.6 * size, 0) ??
      (isMarked ? (free[0] ?? boxes[0]) : undefined);
    if (box) placed.push({ ...box, text, isMarked });
  }
  return placed;
}
