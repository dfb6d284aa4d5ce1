import { isObject } from '../runtime/is-object';
import type { Reader } from '../values/reader';
import { type Data, OBJECT_LIMIT } from '../values/shape';
import type { Frame } from './frame';

/** Any round of up to eight keys fits a whole number of times into this many. */
const STRETCH = 840;

/** The levels next to the root, and next to the frame, are often no part of the round. */
const MARGIN = 80;

/** How deep a frame must be for `leadsPastLimit`. */
export const SUSPECT_LEVEL = STRETCH + 2 * MARGIN;

/**
 * Whether the keys that led to a deep frame, taken over and over, give new objects until past the
 * limit. The walk would get there too, but would hold on to every one and might fill the heap.
 */
export function leadsPastLimit(frame: Frame, reader: Reader): boolean {
  if (frame.levelsLeft < OBJECT_LIMIT) return false;
  const above: Frame[] = [];
  for (let link = frame; link.parent && above.length < MARGIN + STRETCH; link = link.parent) {
    above.push(link);
  }
  const stretch = above.slice(MARGIN).reverse();

  let value: unknown = stretch[0]?.parent?.value;
  try {
    for (let steps = 0; steps < OBJECT_LIMIT; steps += STRETCH) {
      for (const [index, { key, value: earlier }] of stretch.entries()) {
        value = (value as Data)[key] ?? reader.read(value, key);
        // Old objects may lead up to the first getter. One that turns up later shows a real graph.
        if (!isObject(value) || (value === earlier && index > MARGIN)) return false;
      }
    }
  } catch {
    return false; // The walk reports a getter that throws.
  }
  return true;
}
