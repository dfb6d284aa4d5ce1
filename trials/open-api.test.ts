import { filled, openApiSchema } from 'jest-dto-matchers';
import { failureOf, misuseOf } from '../__tests__/support/failure';
import { missing } from '../__tests__/support/schemas';
import { openApiDocuments } from './support/documents';

const refusalOf = (schema) => misuseOf({ id: 1 }, (it) => it.toHaveNoDefaults({ schema }));
const documentOf = (name) => openApiDocuments.find((each) => each.name === name).document;

describe.each(['2.0', '3.0', '3.1'])('openApiSchema on the pet store in %s', (version) => {
  const api = documentOf(`${version}/petstore.json`);
  const pet = {
    id: 1,
    category: { id: 1, name: 'a' },
    name: 'Rex',
    photoUrls: ['a'],
    tags: [{ id: 1 }],
  };

  test('finds a component and an operation', () => {
    for (const args of [['Pet'], ['GET /pet/{petId}'], ['get /pet/{petId}', 200]]) {
      expect(missing(pet, openApiSchema(api, ...args))).toEqual(['tags[0].name', 'status']);
    }
    expect(missing([pet], openApiSchema(api, 'GET /pet/findByStatus'))).toHaveLength(2);
  });

  test.each([
    [['Pte'], 'no schema or operation "Pte" (did you mean "Pet"?)'],
    [['GET /pet/{id}'], '(did you mean "GET /pet/{petId}"?)'],
    [['GET /pet/{petId}', 404], 'the 404 response of GET /pet/{petId} has no schema'],
    [['GET /store/inventory', 201], 'has no 201 response. It has: 200'],
    [['Pet', 200], 'is a component, which has no status'],
  ])('refuses %j', (args, cause) => {
    expect(failureOf(() => openApiSchema(api, ...args))).toContain(cause);
  });

  test('is what the errors for its parts point to', () => {
    const operation = api.paths['/pet/{petId}'].get;
    const response = operation.responses[200];
    const body = response.schema ?? response.content['application/json'].schema;
    for (const schema of [api, operation, response, body]) {
      expect(refusalOf(schema)).toContain("openApiSchema(document, 'GET /users/{id}')");
    }
  });
});

test("fills the components of ReadMe's OpenAPI examples, or names the path", () => {
  const refused = [];
  let count = 0;
  for (const { name, document } of openApiDocuments.filter(
    (each) => !each.name.includes('circular'),
  )) {
    for (const component of Object.keys(
      document.components?.schemas ?? document.definitions ?? {},
    )) {
      const schema = openApiSchema(document, component);
      try {
        const value = filled(schema);
        if (typeof value === 'object' && Object.keys(value).length > 0) count++;
        else continue;
        if (
          JSON.stringify(document.components?.schemas[component] ?? '').includes('"properties"')
        ) {
          refused.push(
            ...missing(value, schema).map((path) => `${name} ${component} lacks ${path}`),
          );
        }
      } catch (error) {
        refused.push(`${name} ${component} ${error.message.split('\n')[2]}`);
      }
    }
  }
  // Each of these has a oneOf that lists one schema twice, so that no value is valid.
  expect(refused).toEqual(Array(3).fill(expect.stringContaining('fits two branches of its oneOf')));
  expect(count).toBeGreaterThan(100);
});
