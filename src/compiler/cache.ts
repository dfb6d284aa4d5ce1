import { attempt } from '../errors/attempt';
import { path, readFileSync } from '../runtime/node';
import { areUnchanged, digestOf, kindOf } from './inputs';
import type { Answer, Call, Input, Question } from './protocol';

/** What is kept for one file. Its inputs are shared with the other files of its program. */
export interface Entry {
  readonly calls: readonly Call[];
  readonly inputsName: string;
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

export function cacheFolderOf(file: string): string | undefined {
  const modules = foldersAbove(file)
    .map((folder) => path.join(folder, 'node_modules'))
    .find((folder) => kindOf(folder) === 'folder');
  return modules && path.join(modules, '.cache', 'jest-dto-matchers');
}

/** Two copies of this package in one project each have their own. */
export function entryNameOf({ file, tsconfig }: Question): string {
  return `${digestOf(JSON.stringify([file, tsconfig, __dirname]))}.calls`;
}

/** A stored file starts with the digest of its name and the rest, so that any damage shows. */
export function sealed(name: string, value: unknown): string {
  const text = JSON.stringify(value);
  return `${digestOf(name + text)}\n${text}`;
}

function unsealed(folder: string, name: string): unknown {
  const [digest, text = ''] =
    attempt(() => readFileSync(path.join(folder, name), 'utf8').split('\n')) ?? [];
  return digest === digestOf(name + text) ? JSON.parse(text) : undefined;
}

/** The stored answer, if it is whole and nothing that went into it has changed. */
export function cachedAnswer(question: Question): Answer | undefined {
  const folder = cacheFolderOf(question.file);
  if (!folder) return undefined;
  const entry = unsealed(folder, entryNameOf(question)) as Entry | undefined;
  const inputs = entry && (unsealed(folder, entry.inputsName) as Input[] | undefined);
  return entry && inputs && areUnchanged(inputs) ? { calls: entry.calls, inputs } : undefined;
}
