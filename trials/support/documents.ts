// Public API documents: ReadMe's OpenAPI examples and Octokit's webhook schemas (both MIT licence).
import { readFileSync, readdirSync } from 'node:fs';
import webhooks from '@octokit/webhooks-schemas';
import { openApiSchema } from 'jest-dto-matchers';
import { installed } from './project';

export const openApiDocuments = ['2.0', '3.0', '3.1'].flatMap((version) => {
  const folder = installed(`@readme/oas-examples/${version}/json`);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => ({
      name: `${version}/${name}`,
      document: JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')),
    }));
});

/** Each component, and each response that has a schema. */
export const openApiCases = openApiDocuments.flatMap(({ name, document }) => {
  const components = Object.keys(document.components?.schemas ?? document.definitions ?? {});
  const responses = Object.entries(document.paths ?? {}).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, operation]) =>
      Object.entries(operation?.responses ?? {})
        .filter(
          ([, { schema, content = {} }]) =>
            schema ?? Object.values(content).some((each) => each.schema),
        )
        .map(([status]) => [`${method} ${path}`, status]),
    ),
  );
  return [...components.map((each) => [each]), ...responses].map((args) => ({
    name: `${name} ${args.join(' ')}`,
    schema: openApiSchema(document, ...args),
    document,
  }));
});

export const webhookCases = webhooks.oneOf.map(({ $ref }) => ({
  name: $ref,
  schema: { $ref, definitions: webhooks.definitions },
  document: webhooks,
}));
