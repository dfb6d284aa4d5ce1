import { join } from 'node:path';
import { runJest, runNode } from '../__tests__/support/children';
import { ask } from '../__tests__/support/types';
import { installed, trialProject } from './support/project';

let project;
beforeAll(() => {
  project = trialProject('prisma/schema.prisma', 'prisma/prisma.test.js', 'prisma/prisma-types.ts');
  // Generating needs no schema engine, but would download one unless it is shown some program.
  const env = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  const generated = runNode([installed('prisma/build/index.js'), 'generate'], {
    cwd: project,
    env,
  });
  expect(generated.stdout).toContain('Generated Prisma Client');
});

test("Prisma's queries are refused, and its rows are judged", () => {
  expect(runJest(project, { transform: {} })).toEqual({
    'a query that is not awaited': [],
    'a row': [],
  });
});

test("a checklist compiles on Prisma's JSON types", () => {
  const files = [join(project, 'prisma-types.ts')];
  expect(ask({ runner: 'jest-globals', files }).errors).toEqual([]);
});
