const events = require('@octokit/webhooks-examples');
const { definitions } = require('@octokit/webhooks-schemas');
const { filled } = require('jest-dto-matchers');

const camel = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** The code that a person would write to rename every key of these values: nested object literals. */
function codeFor(values, name, isBack, depth = 0) {
  const lists = values.filter(Array.isArray);
  const element = `each${depth}`;
  if (lists.length > 0) {
    return `${name}?.map((${element}) => (${codeFor(lists.flat(), element, isBack, depth + 1)}))`;
  }
  const objects = values.filter((value) => typeof value === 'object' && value !== null);
  const properties = [...new Set(objects.flatMap(Object.keys))].map((key) => {
    const inner = objects.map((object) => object[key]);
    const [from, to] = isBack ? [camel(key), key] : [key, camel(key)];
    return `${to}: ${codeFor(inner, `${name}.${from}`, isBack, depth)}`;
  });
  return properties.length > 0 ? `${name} && { ${properties} }` : name;
}

const payload = events
  .find(({ name }) => name === 'push')
  .examples.find(({ commits }) => commits.length > 0);

/** With this behind the payload, each optional field and each branch is tried too. */
const pushSchema = { $ref: '#/definitions/push$event', definitions };

const [toCamelCase, toSnakeCase] = [false, true].map(
  (isBack) =>
    new Function('push', `return ${codeFor([filled(pushSchema, payload)], 'push', isBack)}`),
);

const copyRow = (row) => ({ ...row });

const TYPES = ['string', 'number', 'boolean', ['string', 'null']];

function flatSchema(size) {
  const keys = Array.from({ length: size }, (_, n) => `field${n}`);
  return {
    properties: Object.fromEntries(keys.map((key, n) => [key, { type: TYPES[n % 4] }])),
    required: keys,
  };
}

/** Calls a matcher from a JavaScript file, so that no types are read. */
const callerOf = (name, value, options) => () => expect(value)[name](options);

module.exports = { callerOf, copyRow, flatSchema, payload, pushSchema, toCamelCase, toSnakeCase };
