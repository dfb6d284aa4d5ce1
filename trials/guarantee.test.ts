// The manual's guarantee, by enumeration: each rule of three terms is reached.
import { filled, gapsOf } from 'jest-dto-matchers';
import { z } from 'zod';

const MEMBERS = ['draft', 'open', 'paid', 'late', 'void'];
const LONG = Array.from({ length: 40 }, (_, n) => `kind${n}`);

/** Each sort of field, with the terms that a rule may have about it. */
const SORTS = {
  state: [z.enum(MEMBERS), MEMBERS.map((member) => `=== '${member}'`)],
  flag: [z.boolean(), ['=== true', '=== false']],
  note: [z.string().nullish(), ['=== null', '=== undefined', '!= null']],
  kind: [z.enum(LONG), ["=== 'kind31'"]],
  role: [z.string(), ["=== 'admin'"]],
  count: [z.number(), ['=== 0', '> 5000']],
};

/** Gives the rules that are missed, as the guard of a secret or as a sound property. */
function missesAmong(sorts, otherFields) {
  const all = Object.keys(SORTS);
  const fields = [...sorts, ...Array.from({ length: otherFields }, (_, n) => all[n % all.length])];
  const keys = fields.map((sort, at) => `${sort}${at}`);
  const shape = Object.fromEntries(fields.map((sort, at) => [keys[at], SORTS[sort][0]]));
  const [a, b, c] = sorts.map((sort, at) => SORTS[sort][1].map((test) => `r.${keys[at]} ${test}`));
  const rules = a.flatMap((x) => b.flatMap((y) => c.map((z) => `${x} && ${y} && ${z}`)));
  const copies = (some) => some.map((key) => `${key}: r.${key}, `).join('');
  const gapsFor = (body, more, drops) =>
    gapsOf(new Function('r', `return { ${body} }`) as (row: object) => object, {
      from: filled(z.object({ ...shape, ...more })),
      drops,
    });

  return rules.filter((rule) => {
    const leaky = `${copies(keys)} text: ${rule} ? r.secret : 'none'`;
    const leak = gapsFor(leaky, { secret: z.string() }, ['secret']);
    const sound = gapsFor(`${copies(keys.slice(3))} holds: ${rule}`, {}, []);
    return JSON.stringify([leak, sound]) !== '[{"not dropped":["secret"]},{}]';
  });
}

const names = Object.keys(SORTS);
const TRIPLES = names.flatMap((a, first) =>
  names.slice(first).flatMap((b, second) => names.slice(first + second).map((c) => [a, b, c])),
);

test.each([0, 21])('every rule of three terms is reached, beside %i other fields', (others) => {
  expect(TRIPLES.flatMap((sorts) => missesAmong(sorts, others))).toEqual([]);
});

test('so is every rule over three enums, beside 90 other fields', () => {
  expect(missesAmong(['state', 'state', 'state'], 90)).toEqual([]);
});
