import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../errors/attempt';
import { type Entry, cacheFolderOf, entryNameOf, foldersAbove, storedForm } from '../cache';
import { digestOf, kindOf } from '../inputs';
import type { Input, Question } from '../protocol';
import { withLock } from './lock';

const INPUT_LISTS_KEPT = 100;

/** Writes the cache. Nothing here can make an answer wrong: what fails only costs time. */
export class Store {
  readonly isWritable: boolean;
  private readonly folder: string;

  constructor(private readonly question: Question) {
    const folder = (this.folder = cacheFolderOf(question.file) ?? '');
    const prepare = (): true => {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
      return true;
    };
    this.isWritable = attempt(prepare) ?? false;
  }

  /** Waits while another worker compiles the same project, since its answers will serve here too. */
  async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.isWritable) return work();
    const project = foldersAbove(this.question.file).find((each) =>
      kindOf(join(each, 'tsconfig.json')),
    );
    const lock = join(this.folder, `${digestOf(project ?? '')}.lock`);
    return withLock(lock, work);
  }

  save(entries: ReadonlyMap<string, Omit<Entry, 'inputsName'>>, inputs: readonly Input[]): void {
    if (!this.isWritable) return;
    attempt(() => {
      const inputsName = `${digestOf(JSON.stringify(inputs))}.inputs`;
      this.write(inputsName, inputs);
      for (const [file, entry] of entries) {
        this.write(entryNameOf({ ...this.question, file }), {
          ...entry,
          inputsName,
        } satisfies Entry);
      }
      this.prune();
    });
  }

  private write(name: string, value: unknown): void {
    const draft = join(this.folder, `${process.pid}.draft`);
    writeFileSync(draft, storedForm(name, value));
    renameSync(draft, join(this.folder, name));
  }

  private prune(): void {
    const newestFirst = readdirSync(this.folder)
      .filter((name) => name.endsWith('.inputs'))
      .map((name) => join(this.folder, name))
      .map((file) => ({ file, time: statSync(file).mtimeMs }))
      .sort((a, b) => b.time - a.time);
    for (const { file } of newestFirst.slice(INPUT_LISTS_KEPT)) rmSync(file);
  }
}
