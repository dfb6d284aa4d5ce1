import { resolve } from 'node:path';
import { runNode } from './children';

/** Asks the compiler in a process of its own, where it runs many times faster than in a sandbox, and only has to warm up once. */
export function askAll(questions) {
  const script = resolve(__dirname, '../types/ask.mjs');
  const { stdout, stderr } = runNode([script, JSON.stringify(questions)]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

export const ask = (question) => askAll([question])[0];
