// The program that a test starts to have its types read. It prints one line of JSON.
import { dirname } from 'node:path';
import { attempt } from '../../errors/attempt';
import { Misuse } from '../../errors/misuse';
import { cachedAnswer } from '../cache';
import { problemOf } from '../problems';
import type { Answer, Call, Problem, Question } from '../protocol';
import { loadCompiler } from './apis/load';
import { findCalls } from './calls/find';
import { GenericMappers } from './calls/generics';
import { Disk } from './disk';
import { Projects, type Setup } from './projects';
import { Store } from './store';

/** Making a program takes most of the time, so one answers for every file of the project. */
async function compile(question: Question, store: Store): Promise<Answer> {
  const disk = new Disk();
  disk.read(__filename);
  const compiler = await loadCompiler(question.file, disk);
  let setup: Setup;
  let calls: Map<string, Call[]>;
  const generics = new GenericMappers(disk);
  try {
    setup = new Projects(compiler, disk, question.tsconfig).setupFor(question.file);
    const context = { program: compiler.open(setup), setup };
    const files = store.isWritable ? setup.withCalls : [question.file];
    calls = new Map(files.map((file) => [file, findCalls(context, file, generics)]));
  } finally {
    compiler.close();
  }
  await generics.read(question.file, setup);

  const entries = new Map(
    [...calls].map(([file, each]) => [file, { calls: each, own: disk.textInputOf(file) }]),
  );
  const inputs = disk.sharedInputs(setup.readsJavaScript);
  store.save(entries, inputs);
  return {
    calls: calls.get(question.file) ?? [],
    inputs: [disk.textInputOf(question.file), ...inputs],
  };
}

async function reply(question: Question): Promise<Answer | Problem> {
  // Where no tsconfig says otherwise, the compiler looks for `@types` from here upwards.
  attempt(() => {
    process.chdir(dirname(question.file));
  });
  const store = new Store(question);
  try {
    return await store.inTurn(async () => cachedAnswer(question) ?? compile(question, store));
  } catch (error) {
    if (error instanceof Misuse) return problemOf(error);
    throw error;
  }
}

void reply(JSON.parse(process.argv[2] ?? '') as Question).then((answer) => {
  process.stdout.write(`\n${JSON.stringify(answer)}`);
});
