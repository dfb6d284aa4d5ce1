import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { linkPackages, projectWith } from '../../__tests__/support/children';

export const installed = (path) => join(__dirname, '../node_modules', path);

/** A scratch project with these files, the built package, Vitest, and the packages of the trials. */
export function trialProject(...files) {
  const folder = projectWith('vitest.config.mjs');
  linkPackages(installed(''), join(folder, 'node_modules'));
  for (const file of files) {
    cpSync(join(__dirname, '../projects', file), join(folder, basename(file)));
  }
  return folder;
}
