import { attempt } from '../errors/attempt';
import { Misuse } from '../errors/misuse';
import { now, path, spawnSync } from '../runtime/node';
import { DETAILED } from '../schema/type-facts';
import { cachedAnswer } from './cache';
import { areUnchanged } from './inputs';
import { NoType, errorFor } from './problems';
import {
  type Answer,
  type Call,
  type Callee,
  type Position,
  type Problem,
  type Question,
  type Reading,
  TYPESCRIPT_FILE,
} from './protocol';

/** For this long an answer is used again without a look at the files. Even a watch mode takes longer to rerun. */
const TRUSTED_MS = 100;

const answers = new Map<string, { readonly answer: Answer; readonly checkedAt: number }>();

export function answerTo(question: Question): Answer {
  const key = JSON.stringify(question);
  const known = answers.get(key);
  if (known && now() - known.checkedAt < TRUSTED_MS) return known.answer;
  const isFresh = known && areUnchanged(known.answer.inputs);
  const answer = isFresh ? known.answer : (cachedAnswer(question) ?? askCompiler(question));
  answers.set(key, { answer, checkedAt: now() });
  return answer;
}

/** In a process of its own, the compiler is outside the runner's sandbox, and leaves nothing behind. */
function askCompiler(question: Question): Answer {
  const args = [path.join(__dirname, 'compiler.js'), JSON.stringify(question)];
  const run = (command: string): ReturnType<typeof spawnSync> =>
    spawnSync(command, args, {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
  // TypeScript 7's client works only in Node.
  const inNode = process.versions.bun ? run('node') : undefined;
  const { stdout, stderr, error, signal } =
    inNode && !inNode.error ? inNode : run(process.execPath);

  // Whatever `NODE_OPTIONS` loads may print before it.
  const lastLine = String(stdout).replace(/[^]*\n/, '');
  const reply = attempt(() => JSON.parse(lastLine) as Answer | Problem | null);
  if (reply && 'calls' in reply) return reply;
  const cause = error?.message ?? (signal ? `it got ${signal}` : String(stderr).trim());
  throw errorFor(reply ?? { problem: `the compiler's process failed: ${cause}` });
}

const isAtOrBefore = (a: Position, b: Position): boolean => (a[0] - b[0] || a[1] - b[1]) <= 0;

/** The call that a stack frame points at, with its types. */
export function callAt(callee: Callee, question: Question, position: Position): Call {
  const place = `${path.relative(process.cwd(), question.file)}:${position.join(':')}`;
  if (!TYPESCRIPT_FILE.test(question.file)) {
    throw new Misuse(`${callee} reads types, and ${place} is in a JavaScript file`);
  }
  // Calls are listed from the outside in.
  const call = answerTo(question).calls.findLast(
    (each) =>
      each.callee === callee &&
      isAtOrBefore(each.from, position) &&
      isAtOrBefore(position, each.to),
  );
  if (call) return call;
  throw unplaced(callee, `the stack points at ${place}, where there is none`);
}

export function unplaced(callee: Callee, why: string): Misuse {
  const advice = process.versions.bun
    ? 'In Bun a call that a function returns leaves no frame, so make it a statement, or put its result in a variable'
    : 'Call it directly and by its own name, and keep source maps on';
  return new NoType(`this call of ${callee} cannot be told from another: ${why}. ${advice}`);
}

/** A new copy of a reading's schema, or else its problem as a Matcher error. */
export function schemaFrom(reading: Reading | undefined): object {
  if (!reading || 'problem' in reading) {
    throw new Misuse(reading?.problem ?? 'the type cannot be read');
  }
  const schema = JSON.parse(reading.schema) as object;
  return reading.detailed ? Object.defineProperty(schema, DETAILED, { value: reading }) : schema;
}
