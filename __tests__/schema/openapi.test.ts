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
        },
      },
    },
  },
  components: {
    schemas: { Pet: having('name').schema },
    responses: { Missing: { content: { 'text/xml': having('reason') } } },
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
  [['Pets'], 'Pet'],
  [['GET /pets', 500], 'has no 500 response'],
  [['GET /pets', 204], 'schema'],
])('refuses %j', (args, cause) => {
  expect(failureOf(() => openApiSchema(document, ...args))).toMatch(
    new RegExp(`Matcher error: .*${cause}`),
  );
});
