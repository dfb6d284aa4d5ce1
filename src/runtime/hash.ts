/** FNV-1a, continued from an earlier hash. */
export function hashOf(text: string, earlier = 0): number {
  let hash = Math.imul(earlier ^ 0x811c9dc5, 0x01000193);
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash;
}

/** A number from 0 up to 1 that looks random, and is always the same for one seed and position. */
export function chanceAt(seed: number, position: number): number {
  let bits = seed ^ Math.imul(position + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}
