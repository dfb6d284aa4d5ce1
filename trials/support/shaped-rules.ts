// Writes mappers whose rule is about a range, a text or a date, as TypeScript. Each rule can hold.
import fc from 'fast-check';

const WORDS = ['exports', 'admin', 'acme', 'beta', 'internal', 'eu', 'v2', 'draft'];

/** Each gives the fields that its rule is about, any lines before the rule, and the rule. */
const SHAPES = {
  'a window of whole numbers': ({ low, high }) => [
    'n: number',
    '',
    `r.n > ${low * 50} && r.n < ${high * 50}`,
  ],
  'a window of fractions': ({ low, high }) => [
    'ratio: number',
    '',
    `r.ratio > ${low / 100} && r.ratio < ${high / 100}`,
  ],
  'a scaled window': ({ low, high, pick }) => {
    const amount = pick([
      'r.cents / 100',
      'Math.round(r.cents / 1024)',
      'r.cents * 1000',
      'toUnits(r.cents)',
    ]);
    return ['cents: number', `const amount = ${amount};`, `amount >= ${low} && amount < ${high}`];
  },
  'a window of two fields': ({ low, high, pick }) => [
    'used: number; total: number',
    `const part = ${pick(['r.total - r.used', '(r.used / r.total) * 100'])};`,
    `part > ${low} && part < ${high}`,
  ],
  'a window of time': ({ low, high, pick }) => {
    const span = pick([
      '(Date.now() - r.at.getTime()) / DAY',
      'Math.ceil((r.at.getTime() - Date.now()) / 3_600_000)',
      'daysSince(r.at)',
    ]);
    return ['at: Date', `const span = ${span};`, `span > ${low} && span <= ${high}`];
  },
  'a day of the calendar': ({ low, pick }) => [
    'at: Date',
    '',
    pick([
      `r.at.getDay() === ${low % 7}`,
      `r.at.getUTCMonth() === ${low % 12}`,
      `r.at.getHours() >= ${low % 22} && r.at.getHours() < ${(low % 22) + 2}`,
      `r.at.getDate() === ${1 + (low % 28)} && r.at.getMonth() === ${low % 12}`,
    ]),
  ],
  'the ends of a text': ({ word, other, pick }) => [
    'key: string',
    '',
    pick([
      `r.key.startsWith('${word}/') && r.key.endsWith('.${other}')`,
      `r.key.toLowerCase().endsWith(\`@\${DOMAIN}\`)`,
      `r.key.startsWith('${word}_') && r.key.length > 40`,
      `r.key.startsWith('${word}') && r.key.includes('/${other}/') && r.key.endsWith('.pdf')`,
    ]),
  ],
  'a part of a text': ({ word, low, pick }) => [
    'key: string',
    '',
    pick([
      `r.key.split('${pick(['@', '/', ':'])}')[${1 + (low % 3)}] === '${word}'`,
      `r.key.split('.').pop() === '${word}'`,
      `r.key.slice(${low % 9}, ${(low % 9) + word.length}) === '${word}'`,
    ]),
  ],
  'a number in a text': ({ low, high, pick }) => [
    'amount: string; ownerId: number',
    '',
    pick([
      `parseFloat(r.amount) > ${high * 1000} && r.ownerId > 0`,
      `Number(r.amount) >= ${low} && Number(r.amount) < ${high} && r.ownerId > 0`,
      'r.amount === String(r.ownerId)',
    ]),
  ],
  'a key of untyped JSON': ({ word, other, low, pick }) => [
    `meta: ${pick(['any', 'Record<string, any>'])}`,
    '',
    pick([
      `r.meta.${word} === true`,
      `r.meta['${word}'] === '${other}-1'`,
      `r.meta.${word}?.level > ${low}`,
    ]),
  ],
};
export const SHAPE_NAMES = Object.keys(SHAPES);

export const PRELUDE = `
  const DAY = 24 * 60 * 60 * 1000;
  const DOMAIN = 'acme.com';
  const toUnits = (cents: number) => cents / 100;
  const daysSince = (date: Date) => Math.floor((Date.now() - date.getTime()) / DAY);
  type Rest = { id: number; name: string; note?: string; isOn: boolean; state: 'a' | 'b' | 'c' };
  const rest = (r: Rest) => ({ id: r.id, name: r.name, note: r.note, isOn: r.isOn, state: r.state });`;

const draws = fc.record({
  low: fc.integer({ min: 2, max: 60 }),
  width: fc.integer({ min: 2, max: 35 }),
  words: fc.shuffledSubarray(WORDS, { minLength: 2, maxLength: 2 }),
  picks: fc.array(fc.nat(59), { minLength: 2, maxLength: 2 }),
  company: fc.constantFrom('', ' && !r.isOn', " && !r.isOn && r.state === 'c'"),
});

/** For each case, a sound mapper and one that leaks `secret`. Two thirds have other terms in their rule. */
export function casesOf(shape: string, numRuns: number) {
  const all = fc.sample(draws, { seed: 20_261_224, numRuns, unbiased: true });
  return all.map(({ low, width, words: [word, other], picks, company }) => {
    const pick = (choices) => choices[picks.pop() % choices.length];
    const [fields, lines, term] = SHAPES[shape]({ low, high: low + width, word, other, pick });
    const rule = `(${term})${company}`;
    const copies = fields.match(/\w+(?=: )/g).map((key) => `${key}: r.${key}`);
    return {
      rule: `${lines} ${rule}`,
      sound: `(r: Rest & { ${fields} }) => { ${lines} return { ...rest(r), holds: ${rule} }; }`,
      leaky: `(r: Rest & { ${fields}; secret: string }) => { ${lines} return { ...rest(r), ${copies}, text: ${rule} ? r.secret : 'none' }; }`,
    };
  });
}
