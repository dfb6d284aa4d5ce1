// Public API documents: ReadMe's OpenAPI examples and Octokit's webhook schemas (both MIT licence).
import { readFileSync, readdirSync } from 'node:fs';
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
