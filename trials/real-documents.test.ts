import { findDefaults } from 'jest-dto-matchers';
import { openApiCases, webhookCases } from './support/documents';
import { completeInstance } from './support/instances';

/** Deletes each declared property in turn, from an instance for each branch of the unions. */
function tryDeletions(cases) {
  const tally = { outside: 0, inside: 0, missedOutside: [], missedInside: [], falseAlarms: [] };
  for (const { name, schema, document } of cases) {
    for (let variant = 0, variants = 1; variant < variants; variant++) {
      const { instance, properties, widest } = completeInstance(
        { $ref: schema.$ref },
        document,
        variant,
      );
      variants = Math.max(variants, widest);
      if (properties.length === 0) continue;
      const missing = () =>
        findDefaults(instance, { schema, allow: ['null', 'empty', 'false', 'zero', 'blank'] }).map(
          ({ path }) => path,
        );

      tally.falseAlarms.push(...missing().map((path) => `${name} #${variant} ${path}`));
      for (const { holder, key, path, isInUnion } of properties) {
        if (variant > 0 && !isInUnion) continue;
        const value = holder[key];
        delete holder[key];
        tally[isInUnion ? 'inside' : 'outside']++;
        if (!missing().includes(path)) {
          tally[isInUnion ? 'missedInside' : 'missedOutside'].push(`${name} #${variant} ${path}`);
        }
        holder[key] = value;
      }
    }
  }
  return tally;
}

function expectSound({ outside, inside, missedOutside, missedInside, falseAlarms }) {
  expect(falseAlarms).toEqual([]);
  expect(missedOutside).toEqual([]);
  // These lie inside a union, where what is left may pass for another branch.
  expect(missedInside).toMatchSnapshot();
  expect(Math.min(inside, outside)).toBeGreaterThan(100);
}

test("each deletion from the components and responses of ReadMe's OpenAPI examples is noticed", () => {
  expectSound(tryDeletions(openApiCases));
});

test("each deletion from Octokit's webhook events is noticed", () => {
  expectSound(tryDeletions(webhookCases));
});
