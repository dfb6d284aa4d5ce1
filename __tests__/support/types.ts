import { resolve } from 'node:path';
import { runNode } from './children';

/** Asks the compiler in a process of its own, where it runs many times faster than in a sandbox. */
export function ask(question) {
  const script = resolve(__dirname, '../types/ask.mjs');
  const { stdout, stderr } = runNode([script, JSON.stringify(question)]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
