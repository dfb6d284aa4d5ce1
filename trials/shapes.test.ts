// Holds toHaveShape to Ajv: each place of a complete instance is damaged, and what Ajv refuses must be found there.
import Ajv from 'ajv';
import { matchers } from 'jest-dto-matchers';
import { stripVTControlCharacters } from 'node:util';
import { openApiCases, webhookCases } from './support/documents';
import { completeInstance } from './support/instances';

/** Keywords about which toHaveShape says nothing, and those that Ajv would take for its own. */
const UNJUDGED =
  /^(?:(?:min|max|exclusiveM)(?:imum|inimum|aximum|Length|Items|Properties)|pattern|format|multipleOf|uniqueItems|discriminator|examples?|default|id|\$id|\$schema)$/;

/** The document with only what bears on a shape. A value that fits two branches fits one, so `oneOf` is `anyOf`. */
function forAjv(node, isMap = false) {
  if (Array.isArray(node)) return node.map((each) => forAjv(each));
  if (typeof node !== 'object' || node === null) return node;
  const isIdle = (key) =>
    UNJUDGED.test(key) ||
    (key === 'nullable' && !node.type) ||
    (key === 'required' && !Array.isArray(node.required));
  const entries = Object.entries(node).filter(([key]) => isMap || !isIdle(key));
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key === 'oneOf' && !isMap ? 'anyOf' : key,
      forAjv(value, !isMap && /^(?:properties|definitions|schemas|responses)$/.test(key)),
    ]),
  );
}

const validators = new Map();
function validatorOf({ schema, document }) {
  if (!validators.has(document)) {
    const ajv = new Ajv({
      strict: false,
      validateSchema: false,
      inlineRefs: false,
      code: { optimize: false },
    });
    validators.set(document, ajv.addSchema(forAjv(document), 'document'));
  }
  return validators.get(document).compile({ $ref: `document${schema.$ref}` });
}

/** The matcher is called as it is, since `expect` would take most of the time. */
function findingsIn(value, schema) {
  const context = { promise: '', utils: { matcherHint: () => '' } };
  const { pass, message } = matchers.toHaveShape.call(context, value, schema);
  return pass
    ? []
    : stripVTControlCharacters(message()).match(
        /(?<=^\+ ).*?: (?:missing|undeclared|wrong type)/gm,
      );
}

const isOpen = (part) => (part.additionalProperties ?? false) !== false || part.patternProperties;
const declares = (part) => Object.keys(part.properties ?? {}).length > 0;

/** Each damages the instance for as long as `check` runs. Ajv knows of no object that is closed without saying so. */
function* damagesOf({ objects, properties }) {
  for (const { holder, path, parts, isInUnion } of objects) {
    const isClosed = parts.some(declares) && !parts.some(isOpen);
    const isRecord = parts.some((part) => typeof part.additionalProperties === 'object');
    yield {
      holder,
      key: 'surplus',
      value: 1,
      finding: `${path}${path && '.'}surplus: ${isRecord ? 'wrong type' : 'undeclared'}`,
      isInUnion,
      isClosed,
    };
  }
  for (const { holder, key, path, isInUnion } of properties) {
    const value = typeof holder[key] === 'boolean' ? 'text' : true;
    yield { holder, key, value, finding: `${path}: wrong type`, isInUnion };
    yield { holder, key, value: undefined, finding: `${path}: missing`, isInUnion };
  }
}

function tryDamages(cases) {
  const tally = {
    intact: 0,
    outside: 0,
    inside: 0,
    missedOutside: [],
    missedInside: [],
    falseAlarms: [],
  };
  for (const each of cases) {
    const { name, schema, document } = each;
    const isValid = validatorOf(each);
    const tried = new Set();
    for (let variant = 0, variants = 1; variant < variants; variant++) {
      const built = completeInstance({ $ref: schema.$ref }, document, variant);
      const { instance, properties, widest } = built;
      variants = Math.max(variants, widest);
      // A recursive type is cut off with `null`, which few schemas allow.
      if (properties.length === 0 || !isValid(instance)) continue;
      tally.intact++;
      tally.falseAlarms.push(
        ...findingsIn(instance, schema).map((text) => `${name} #${variant} ${text}`),
      );

      for (const { holder, key, value, finding, isInUnion, isClosed } of damagesOf(built)) {
        // Most places are the same in each branch of a union.
        if (tried.has(finding)) continue;
        tried.add(finding);
        const before = { ...holder };
        if (value === undefined) delete holder[key];
        else holder[key] = value;
        if (isClosed || !isValid(instance)) {
          tally[isInUnion ? 'inside' : 'outside']++;
          const missed = tally[isInUnion ? 'missedInside' : 'missedOutside'];
          if (!findingsIn(instance, schema).includes(finding)) {
            missed.push(`${name} #${variant} ${finding}`);
          }
        } else if (!isInUnion && Object.keys(instance).length > 0) {
          // In a union, Ajv may pass it by another branch, which it takes to be open.
          tally.falseAlarms.push(
            ...findingsIn(instance, schema).map(
              (text) => `${name} #${variant} ${finding}, ${text}`,
            ),
          );
        }
        delete holder[key];
        Object.assign(holder, before);
      }
    }
  }
  return tally;
}

test.each([
  ["ReadMe's OpenAPI examples", openApiCases],
  ["Octokit's webhook events", webhookCases],
])('each damage to %s is found at its path', (title, cases) => {
  const { intact, outside, inside, missedOutside, missedInside, falseAlarms } = tryDamages(cases);
  // The docs quote these.
  process.stdout.write(
    `${title}: ${intact} instances, ${outside} outside unions, ${inside - missedInside.length} of ${inside} inside\n`,
  );
  expect(falseAlarms).toEqual([]);
  expect(missedOutside).toEqual([]);
  expect(missedInside.length).toBeLessThanOrEqual(0.03 * inside);
  expect(Math.min(inside, outside)).toBeGreaterThan(100);
});
