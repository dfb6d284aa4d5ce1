import { Misuse } from '../errors/misuse';
import type { Problem } from './protocol';

/** There is no type to read, as for `any`. A type that is there and cannot be read is a plain `Misuse`. */
export class NoType extends Misuse {}

export function problemOf(error: Misuse): Problem {
  return { problem: error.message, isUntyped: error instanceof NoType };
}

export function errorFor({ problem, isUntyped }: Problem): Misuse {
  return isUntyped ? new NoType(problem) : new Misuse(problem);
}
