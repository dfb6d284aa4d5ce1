import {
  accessSync,
  constants,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { attempt } from '../../errors/attempt';
import { type Entry, cacheFolderOf, entryNameOf, foldersAbove, sealed } from '../cache';
import { digestOf, kindOf } from '../inputs';
import type { Call, Input, Question } from '../protocol';

/** A lock may be left by a killed run whose process id has since been given to another. */
const LONGEST_WAIT_MS = 60_000;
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
    const take = (): true => {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      return true;
    };
    const isHeld = (): boolean | undefined =>
      attempt(() => {
        const holder = Number(readFileSync(lock, 'utf8'));
        const age = Date.now() - statSync(lock).mtimeMs;
        // A lock that has just been made may not have its holder's id yet.
        return holder > 0 ? age < LONGEST_WAIT_MS && process.kill(holder, 0) : age < 1000;
      });

    while (!attempt(take) && isHeld()) await pause(25);
    try {
      return await work();
    } finally {
      attempt(() => {
        rmSync(lock);
      });
    }
  }

  save(callsByFile: ReadonlyMap<string, readonly Call[]>, inputs: readonly Input[]): void {
    if (!this.isWritable) return;
    attempt(() => {
      const inputsName = `${digestOf(JSON.stringify(inputs))}.inputs`;
      this.write(inputsName, inputs);
      for (const [file, calls] of callsByFile) {
        this.write(entryNameOf({ ...this.question, file }), { calls, inputsName } satisfies Entry);
      }
      this.prune();
    });
  }

  private write(name: string, value: unknown): void {
    const draft = join(this.folder, `${process.pid}.draft`);
    writeFileSync(draft, sealed(name, value));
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
