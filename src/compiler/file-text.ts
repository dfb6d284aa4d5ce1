// What can be told of a TypeScript file without parsing it.
import { MENTIONS_CALLEE } from './protocol';

const COMMENT_OR_STRING =
  /(`(?:[^`\\]|\\.)*`)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\//g;

/** Templates stay, since they may hold code. */
const codeOf = (text: string): string => text.replace(COMMENT_OR_STRING, '$1');

export const isModule = (text: string): boolean => /^\s*(?:import\b(?!\s*\()|export\b)/m.test(text);

/** Whether its code names a call whose types are read. A comment does not count. */
export function namesCallee(text: string): boolean {
  return MENTIONS_CALLEE.test(text) && MENTIONS_CALLEE.test(codeOf(text));
}

/** Whether it has tests with such a call. The runner gives it a scope of its own, even if it has no import. */
export function isTestScript(text: string): boolean {
  return namesCallee(text) && /\b(?:test|it|describe)\s*[.(]/.test(codeOf(text));
}

/** Code without its comments and line breaks. */
export function onOneLine(code: string): string {
  const kept = (match: string): string =>
    match.startsWith('/') ? '' : match.replace(/\r?\n/g, '\\n');
  return code.replace(COMMENT_OR_STRING, kept).replace(/\s*\n\s*/g, ' ');
}
