import { attempt } from '../errors/attempt';
import type { Site } from '../errors/stack';
import { shorten } from '../paths/print';
import { now, readFileSync } from '../runtime/node';

const MOST_LINES = 6;
const FURTHEST_BACK = 40;

/** The last file that was read, for as long as it takes to write one report. */
let recent: { file: string; lines: readonly string[]; readAt: number } | undefined;
const RECENT_MS = 100;

/** None, if the file cannot be read. */
export function linesOf(file: string): readonly string[] {
  if (recent?.file !== file || now() - recent.readAt > RECENT_MS) {
    const lines = attempt(() => readFileSync(file, 'utf8').split(/\r?\n/)) ?? [];
    recent = { file, lines, readAt: now() };
  }
  return recent.lines;
}

/** The source text of the statement at a site, or nothing if the file cannot be read. */
export function statementAt({ file, line }: Site): string {
  const lines = linesOf(file);
  if (lines.length === 0) return '';

  const start = startOf(lines, line - 1);
  const margin = marginOf(lines[start] ?? '');
  const kept: string[] = [];
  let depth = 0;
  for (const text of lines.slice(start, start + MOST_LINES)) {
    kept.push(shorten(text.slice(Math.min(margin, marginOf(text))).trimEnd()));
    const code = text.replace(/(["'`/])(?:\\.|(?!\1).)*\1/g, '');
    depth += code.split('(').length - code.split(')').length;
    // The failures inside a nested callback show their own lines.
    const isDone = depth <= 0 || /(?:=>|\)) \{$/.test(code.trimEnd());
    if (isDone && start + kept.length >= line) return kept.join('\n');
  }
  return `${kept.join('\n')} …`;
}

/** A stack points at the matcher's name, which may stand lines below its `expect`. */
function startOf(lines: readonly string[], index: number): number {
  const own = lines[index] ?? '';
  if (!/^\s*[.)\]}]/.test(own)) return index;
  for (let above = index - 1; above >= index - FURTHEST_BACK; above--) {
    const text = lines[above] ?? '';
    if (/\bexpect\b/.test(text) && marginOf(text) <= marginOf(own)) return above;
  }
  return index;
}

export function marginOf(text: string): number {
  return text.length - text.trimStart().length;
}
