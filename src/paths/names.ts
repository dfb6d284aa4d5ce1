/** A name without its case, `_` and `-`, so that `createdAt` equals `created_at`. */
export const foldName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** These say what sort of thing a name stands for, and not which. */
const FILLERS = new Set(['at', 'on', 'is', 'has', 'date', 'time', 'timestamp']);

/** The stems of a name's words, so that `createdAt`, `created` and `create_time` have the same. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [])
    .map((word) => word.toLowerCase())
    .filter((word) => !FILLERS.has(word))
    .map((word) => word.replace(/(?<=...)(?:ed|e|s)$/, ''));
}
