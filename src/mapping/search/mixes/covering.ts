// Completes a covering array of strength three: rows in which any three values of different columns meet.
// It knows nothing of mappers. A set of rows is a list of 32-bit words, with a bit for each row.

/** One value of one column. */
export interface Cell {
  /** The rows so far that hold it. */
  readonly rows: Int32Array;
  /** The cells that cannot share a row with it, by their index. Those of its own column are among them. */
  readonly rivals: readonly number[];
  /** Whether it differs from what its column holds by default. */
  readonly isChange: boolean;
  /** A row that holds it counts only for the triples that have such a cell. */
  readonly spoilsRow: boolean;
}

export interface Request {
  readonly cells: readonly Cell[];
  /** Only the triples that have one of the first so many cells are wanted. */
  readonly leading: number;
  /** The rows so far that no cell has spoilt. */
  readonly unspoilt: Int32Array;
  readonly mostRows: number;
  readonly mostChangesInRow: number;
}

export const rowSetFor = (count: number): Int32Array => new Int32Array(Math.ceil(count / 32));

export function setRow(rows: Int32Array, row: number, isIn: boolean): void {
  const word = rows[row >> 5] ?? 0;
  rows[row >> 5] = isIn ? word | (1 << row) : word & ~(1 << row);
}

/** The rows to add, each as the indexes of its cells, and whether there was room for all. */
export function missingRows(request: Request): { rows: number[][]; isComplete: boolean } {
  const { cells, leading, unspoilt } = request;
  const added = new AddedRows(request);
  const areRivals = cells.map(({ rivals }) => new Set(rivals));
  const words = unspoilt.length;
  // This loop runs millions of times, so it reads one flat list, in which most triples meet in the first word.
  const clean = new Int32Array(cells.length * words);
  for (const [index, { rows }] of cells.entries()) {
    clean.set(
      rows.map((word, at) => word & (unspoilt[at] ?? 0)),
      index * words,
    );
  }
  const pair = new Int32Array(words);

  for (let a = 0; a < leading; a++) {
    for (let b = a + 1; b < cells.length; b++) {
      if (areRivals[a]?.has(b)) continue;
      for (let at = 0; at < words; at++) {
        pair[at] = (clean[a * words + at] ?? 0) & (clean[b * words + at] ?? 0);
      }
      for (let c = b + 1; c < cells.length; c++) {
        let at = 0;
        while (at < words && ((pair[at] ?? 0) & (clean[c * words + at] ?? 0)) === 0) at++;
        if (at < words || areRivals[a]?.has(c) || areRivals[b]?.has(c)) continue;
        if (!added.cover([a, b, c])) return { rows: added.rows, isComplete: false };
      }
    }
  }
  return { rows: added.rows, isComplete: true };
}

/** The lowest row that is in the set for each of these cells, or -1. */
function firstCommonRow(sets: readonly (Int32Array | undefined)[], words: number): number {
  for (let at = 0; at < words; at++) {
    let common = -1;
    for (const set of sets) common &= set?.[at] ?? 0;
    if (common !== 0) return 32 * at + 31 - Math.clz32(common & -common);
  }
  return -1;
}

/** Puts each triple into the first new row that has room for it. */
class AddedRows {
  readonly rows: number[][] = [];
  /** For each cell, the new rows that hold it, and those that hold it or still could. */
  private readonly holding: Int32Array[];
  private readonly open: Int32Array[];
  private readonly spoilt: Int32Array;
  private readonly unspoilt: Int32Array;

  constructor(private readonly request: Request) {
    const { cells, mostRows } = request;
    this.holding = cells.map(() => rowSetFor(mostRows));
    this.open = cells.map(() => rowSetFor(mostRows).fill(-1));
    this.spoilt = rowSetFor(mostRows);
    this.unspoilt = rowSetFor(mostRows);
  }

  /** @returns `false` if that would take one row too many. */
  cover(triple: readonly number[]): boolean {
    const { cells, mostRows, unspoilt } = this.request;
    const spoils = triple.some((index) => cells[index]?.spoilsRow);
    const earlier = spoils ? triple.map((index) => cells[index]?.rows) : [undefined];
    if (firstCommonRow(earlier, unspoilt.length) >= 0) return true;

    const ofKind = spoils ? this.spoilt : this.unspoilt;
    const firstAmong = (sets: readonly Int32Array[]): number =>
      firstCommonRow([ofKind, ...triple.map((index) => sets[index])], (this.rows.length >> 5) + 1);
    if (firstAmong(this.holding) >= 0) return true;
    let row = firstAmong(this.open);
    if (row < 0) {
      if (this.rows.length === mostRows) return false;
      row = this.rows.push([]) - 1;
      setRow(ofKind, row, true);
    }
    this.put(triple, row);
    return true;
  }

  private put(triple: readonly number[], row: number): void {
    const { cells, mostChangesInRow } = this.request;
    const held = this.rows[row] ?? [];
    const close = (index: number): void => {
      const open = this.open[index];
      if (open && !held.includes(index)) setRow(open, row, false);
    };
    for (const index of triple.filter((each) => !held.includes(each))) {
      held.push(index);
      setRow(this.holding[index] ?? rowSetFor(0), row, true);
      cells[index]?.rivals.forEach(close);
    }
    // The next triple may bring three more changes.
    const changes = held.filter((index) => cells[index]?.isChange).length;
    if (changes + 3 <= mostChangesInRow) return;
    for (const [index, { isChange }] of cells.entries()) if (isChange) close(index);
  }
}
