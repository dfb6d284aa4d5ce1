// Draws business rules over a row of 24 fields, for which the right verdict is known.
import fc from 'fast-check';
import { z } from 'zod';

const MEMBERS = ['draft', 'open', 'paid', 'late', 'void'];

/** Each sort of field, with the terms that a rule may have about it. */
const SORTS = [
  [z.boolean(), [(v) => v, (v) => !v]],
  [z.string().nullable(), [(v) => v === null, (v) => v !== null]],
  [z.enum(MEMBERS), MEMBERS.flatMap((member) => [(v) => v === member, (v) => v !== member])],
  [z.number(), [(v) => v > 0, (v) => v === 0, (v) => v < 0, (v) => v !== 0]],
  [z.date(), [(v) => v < new Date(), (v) => v > new Date()]],
  [z.date().optional(), [(v) => !v, (v) => !!v]],
];

/** The names differ from case to case, since a draw depends on them. */
function caseOf({ stem, places, picks, joins }) {
  const keys = Array.from({ length: 24 }, (_, n) => `${stem}${n}`);
  const shape = Object.fromEntries(keys.map((key, n) => [key, SORTS[n % SORTS.length][0]]));
  const terms = places.map((place, at) => {
    const tests = SORTS[place % SORTS.length][1];
    return (row) => tests[picks[at] % tests.length](row[keys[place]]);
  });
  const holds = (row) =>
    terms
      .slice(1)
      .reduce((so, term, at) => (joins[at] ? so && term(row) : so || term(row)), terms[0](row));
  return { shape, keys, ruleKeys: places.map((place) => keys[place]), holds };
}

/** Half of the rules join all their terms with `&&`, which is the hardest to hit. */
export const rulesOf = (terms: number, numRuns: number) =>
  fc
    .sample(
      fc.record({
        stem: fc.stringMatching(/^[b-df-h]{3,6}$/),
        places: fc.shuffledSubarray([...Array(24).keys()], { minLength: terms, maxLength: terms }),
        picks: fc.array(fc.nat(59), { minLength: terms, maxLength: terms }),
        joins: fc.oneof(
          fc.constant(Array(terms).fill(true)),
          fc.array(fc.boolean(), { minLength: terms, maxLength: terms }),
        ),
      }),
      { seed: 20_261_224 + terms, numRuns, unbiased: true },
    )
    .map(caseOf);
