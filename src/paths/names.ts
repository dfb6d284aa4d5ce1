/** A name without its case, `_` and `-`, so that `createdAt` equals `created_at`. */
export const foldName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The folded names in a printed path. */
export const namesIn = (path: string): string[] => path.match(/[^.[\]*"]+/g)?.map(foldName) ?? [];
