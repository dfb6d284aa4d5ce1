// The engine needs years to find that a long text does not match `^(a+-?)+$`, as it tries each way to
// split the text. Following all positions at once gives the same answer in no time.
import { getOrInsert } from '../runtime/get-or-insert';
import { regExpOf } from './compile';
import { type Term, parsePattern } from './pattern-terms';

/** The engine gets through any pattern with a text that is no longer than this. */
const SHORT = 12;

const tests = new Map<string, (text: string) => boolean>();

export function matchesPattern(pattern: string, text: string): boolean {
  const test = getOrInsert(tests, pattern, () => testFor(pattern));
  return test(text);
}

function testFor(pattern: string): (text: string) => boolean {
  const regExp = regExpOf(pattern);
  const root = parsePattern(pattern);
  const terms = termsIn(root);
  const isChoice = (term: Term): boolean =>
    (term.is === 'repeat' && term.least < term.most) ||
    (term.is === 'group' && term.alternatives.length > 1);
  const mayBacktrack = terms.some(
    (term) => term.is === 'repeat' && term.most > 1 && termsIn(term.term).some(isChoice),
  );
  // What a backreference matches depends on the way there, which a position does not tell.
  if (!mayBacktrack || terms.some(({ is }) => is === 'backreference')) {
    return (text) => regExp.test(text);
  }
  return (text) =>
    text.length <= SHORT ? regExp.test(text) : new Scan(text, regExp.flags).finds(root);
}

function termsIn(term: Term): Term[] {
  const inner = term.is === 'group' ? term.alternatives.flat() : 'term' in term ? [term.term] : [];
  return [term, ...inner.flatMap(termsIn)];
}

class Scan {
  private readonly atoms = new Map<string, RegExp>();

  constructor(
    private readonly text: string,
    private readonly flags: string,
  ) {}

  finds(term: Term): boolean {
    return this.endsOf(term, this.positionsUpTo(this.text.length)).length > 0;
  }

  /** Where a term may end, if it starts at any of these positions. */
  private endsOf(term: Term, starts: readonly number[]): readonly number[] {
    switch (term.is) {
      case 'group': {
        const endsOfRow = (terms: readonly Term[]): readonly number[] =>
          terms.reduce((positions, each) => this.endsOf(each, positions), starts);
        return [...new Set(term.alternatives.flatMap(endsOfRow))];
      }
      case 'repeat':
        return this.endsOfRepeat(term, starts);
      case 'lookaround':
        return starts.filter((start) => {
          const holds = term.isBehind
            ? this.endsOf(term.term, this.positionsUpTo(start)).includes(start)
            : this.endsOf(term.term, [start]).length > 0;
          return holds !== term.isNegated;
        });
      case 'backreference':
        return [];
      default: {
        const atom = this.atoms.get(term.source) ?? new RegExp(term.source, `${this.flags}y`);
        this.atoms.set(term.source, atom);
        return starts.flatMap((start) => {
          atom.lastIndex = start;
          return atom.test(this.text) ? atom.lastIndex : [];
        });
      }
    }
  }

  private endsOfRepeat(
    { term, least, most }: Extract<Term, { is: 'repeat' }>,
    starts: readonly number[],
  ): number[] {
    let front = starts;
    for (let count = 0; count < least && front.length > 0; count++) {
      front = this.endsOf(term, front);
    }
    const ends = new Set(front);
    for (let count = least; count < most && front.length > 0; count++) {
      front = this.endsOf(term, front).filter((end) => !ends.has(end));
      for (const end of front) ends.add(end);
    }
    return [...ends];
  }

  private positionsUpTo(last: number): number[] {
    return Array.from({ length: last + 1 }, (_, position) => position);
  }
}
