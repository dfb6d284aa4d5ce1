import { attempt } from '../errors/attempt';
import { path, readFileSync } from '../runtime/node';
import { areUnchanged, digestOf, kindOf } from './inputs';
import type { Answer, Call, Input, Question } from './protocol';

/** What is kept for one file. Its inputs are shared with the other files of its program. */
export interface Entry {
  readonly calls: readonly Call[];
  readonly inputsName: string;
  /** The file itself, of which the shared inputs may hold only the imports. */
  readonly own: Input;
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

export function cacheFolderOf(file: string): string | undefined {
  for (const folder of foldersAbove(file)) {
    const cacheIn = (name: string): string =>
      path.join(folder, name, '.cache', 'jest-dto-matchers');
    if (kindOf(path.join(folder, 'node_modules')) === 'folder') return cacheIn('node_modules');
    // Yarn's Plug'n'Play has no `node_modules`.
    if (kindOf(path.join(folder, '.pnp.cjs'))) return cacheIn('.yarn');
  }
  return undefined;
}

/** Raise this when an `Entry` or an `Input` changes its form, so that an older one is not found. */
const LAYOUT = 4;

/** Two copies of this package in one project each have their own entries. */
export function entryNameOf({ file, tsconfig }: Question): string {
  return `${digestOf(JSON.stringify([file, tsconfig, __dirname, LAYOUT]))}.calls`;
}

/** A stored file starts with the digest of its name and the rest, so that any damage shows. */
export function storedForm(name: string, value: unknown): string {
  const text = JSON.stringify(value);
  return `${digestOf(name + text)}\n${text}`;
}

function readStored(folder: string, name: string): unknown {
  const [digest, text = ''] =
    attempt(() => readFileSync(path.join(folder, name), 'utf8').split('\n')) ?? [];
  return digest === digestOf(name + text) ? JSON.parse(text) : undefined;
}

/** The stored answer, if it is whole and nothing that went into it has changed. */
export function cachedAnswer(question: Question): Answer | undefined {
  const folder = cacheFolderOf(question.file);
  if (!folder) return undefined;
  const entry = readStored(folder, entryNameOf(question)) as Entry | undefined;
  const shared = entry && (readStored(folder, entry.inputsName) as Input[] | undefined);
  if (!entry || !shared) return undefined;
  const inputs = [entry.own, ...shared];
  return areUnchanged(inputs) ? { calls: entry.calls, inputs } : undefined;
}
