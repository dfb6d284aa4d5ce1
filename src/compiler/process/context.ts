import { Misuse } from '../../errors/misuse';
import { problemOf } from '../problems';
import type { Problem } from '../protocol';
import type { Program } from './apis/compiler';
import type { Setup } from './projects';

/** An open program, and what it was made from. */
export interface Context {
  readonly program: Program;
  readonly setup: Setup;
}

/** A name or an import that the compiler cannot find. */
export class Unresolved extends Misuse {}

/** One call's problem is kept for that call, and does not stop the others from being read. */
export function orProblem<Result>({ setup }: Context, read: () => Result): Result | Problem {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unresolved) {
      const config = setup.tsconfig ? `The tsconfig is ${setup.tsconfig}` : 'No tsconfig was found';
      return { problem: `${error.message}. ${config}` };
    }
    return error instanceof Misuse
      ? problemOf(error)
      : { problem: `the compiler failed on this type: ${String(error)}` };
  }
}
