import { findDefaults, openApiSchema } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';

const having = (key) => ({ schema: { properties: { [key]: {} } } });
const document = {
  openapi: '3.1.0',
  paths: {
    '/pets': {
      summary: 'No operation',
      get: {
        responses: {
          200: {
            content: { 'text/plain': having('text'), 'application/hal+json': having('json') },
          },
          204: {},
          404: { $ref: '#/components/responses/Missing' },
          409: { $ref: '#/components/responses/Loop' },
          410: { $ref: 'other.json#/Gone' },
        },
      },
      put: {},
      'x-note': { responses: { 200: having('note') } },
    },
    '/toys': { $ref: 'other.json#/toys' },
  },
  components: {
    schemas: { Pet: having('name').schema },
    responses: {
      Missing: { content: { 'text/xml': having('reason') } },
      Loop: { $ref: '#/components/responses/Loop' },
    },
  },
};

test.each([
  [['Pet'], 'name'],
  [['GET /pets'], 'json'],
  [['GET /pets', 404], 'reason'],
])('finds %j', (args, key) => {
  const schema = openApiSchema(document, ...args);
  expect(findDefaults({ id: 1 }, { schema }).map(({ path }) => path)).toEqual([key]);
});

test.each([
  [[1], 'name must be'],
  [['Pet', 200], 'is a component'],
  [['Pets'], 'no schema or operation "Pets" .did you mean "Pet"'],
  [['X-NOTE /pets'], 'no schema or operation'],
  [['PUT /pets'], 'has no 2xx response. It has: none'],
  [['GET /pets', 409], 'has no schema'],
  [['GET /pets', 410], 'does not resolve'],
  [['GET /pets', 500], 'has no 500 response'],
  [['GET /pets', 204], 'schema'],
])('refuses %j', (args, cause) => {
  expect(failureOf(() => openApiSchema(document, ...args))).toMatch(
    new RegExp(`Matcher error: .*${cause}`),
  );
});
