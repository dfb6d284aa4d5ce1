// Takes a regular expression apart just far enough to write or find a match. A set of characters is not
// parsed: the engine itself is asked which are in it. That leaves too little to bundle a parser for.

export type Term =
  | { readonly is: 'set' | 'anchor'; readonly source: string }
  | {
      readonly is: 'lookaround';
      readonly term: Term;
      readonly isBehind: boolean;
      readonly isNegated: boolean;
    }
  | {
      readonly is: 'group';
      readonly name: string;
      readonly alternatives: readonly (readonly Term[])[];
    }
  | { readonly is: 'repeat'; readonly term: Term; readonly least: number; readonly most: number }
  | { readonly is: 'backreference'; readonly name: string };

const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|k<[^>]+>|.)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;
const COUNT = /^(?:([*+?])|\{(\d+)(,(\d*))?\})/;
const ANCHOR = /^(?:[$^]|\\[bB])$/;
const LOOKAROUND = /^\(\?<?[=!]/;

/** The pattern must be a valid one. */
export function parsePattern(pattern: string): Term {
  const tokens = (pattern.match(TOKEN) ?? []).values();
  let captures = 0;

  const group = (name: string): Term => {
    let terms: Term[] = [];
    const alternatives = [terms];
    // The iterator is shared with the calls for inner groups, and a loop that ends early leaves it open.
    for (const token of tokens) {
      if (token === ')') break;
      const count = countIn(token);
      const term = count && terms.pop();
      if (term) terms.push({ is: 'repeat', term, ...count });
      else if (token === '|') alternatives.push((terms = []));
      else terms.push(termOf(token));
    }
    return { is: 'group', name, alternatives };
  };

  const termOf = (token: string): Term => {
    if (token.startsWith('(')) {
      const isCapture = token === '(' || /^\(\?<[^=!]/.test(token);
      const number = isCapture ? String(++captures) : '';
      const inner = group(/<(.+)>/.exec(token)?.[1] ?? number);
      if (!LOOKAROUND.test(token)) return inner;
      return {
        is: 'lookaround',
        term: inner,
        isBehind: token.includes('<'),
        isNegated: token.endsWith('!'),
      };
    }
    const [, number, name = number] = /^\\(?:([1-9])|k<(.+)>)$/.exec(token) ?? [];
    if (name) return { is: 'backreference', name };
    return { is: ANCHOR.test(token) ? 'anchor' : 'set', source: token };
  };

  return group('');
}

function countIn(token: string): { least: number; most: number } | undefined {
  const [match, sign, least, range, most] = COUNT.exec(token) ?? [];
  if (!match) return undefined;
  if (sign) return { least: sign === '+' ? 1 : 0, most: sign === '?' ? 1 : Infinity };
  return { least: Number(least), most: range ? (most ? Number(most) : Infinity) : Number(least) };
}
