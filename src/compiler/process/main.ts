// The program that a test starts to have its types read. It prints one line of JSON.
import { Misuse } from '../../errors/misuse';
import { cachedAnswer } from '../cache';
import type { Answer, Question } from '../protocol';
import { readCalls } from './calls';
import { Disk } from './disk';
import { loadCompiler } from './load';
import { Projects } from './projects';
import { Store } from './store';

/** Making a program takes most of the time, so one answers for every file of the project. */
async function compile(question: Question, store: Store): Promise<Answer> {
  const disk = new Disk();
  disk.read(__filename);
  const compiler = await loadCompiler(question.file, disk);
  try {
    const { options, roots } = new Projects(compiler, disk, question.tsconfig).programFor(
      question.file,
    );
    const program = compiler.open(roots.all, options);
    const files = store.isWritable ? roots.calling : [question.file];
    const calls = new Map(files.map((file) => [file, readCalls(program, file)]));
    const { inputs } = disk;
    store.save(calls, inputs);
    return { calls: calls.get(question.file) ?? [], inputs };
  } finally {
    compiler.close();
  }
}

async function reply(question: Question): Promise<Answer | { problem: string }> {
  const store = new Store(question);
  try {
    return await store.inTurn(async () => cachedAnswer(question) ?? compile(question, store));
  } catch (error) {
    if (error instanceof Misuse) return { problem: error.message };
    throw error;
  }
}

void reply(JSON.parse(process.argv[2] ?? '') as Question).then((answer) => {
  process.stdout.write(`\n${JSON.stringify(answer)}`);
});
