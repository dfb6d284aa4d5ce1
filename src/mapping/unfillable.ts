import { Misuse } from '../errors/misuse';
import { shorten } from '../paths/print';

/** The schema asks for something that cannot be made here. */
export class Unfillable extends Misuse {
  constructor(
    readonly path: string,
    readonly reason: string,
    advice = 'Give it in overrides',
  ) {
    super(`${path ? shorten(path) : 'the value'} cannot be filled: ${reason}. ${advice}`);
  }
}
