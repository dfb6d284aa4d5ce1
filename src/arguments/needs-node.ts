import { Misuse } from '../errors/misuse';
import { hasNode } from '../runtime/node';

/** A browser can neither start the compiler nor stop a mapper that hangs. */
export function refuseInBrowser(name: string): void {
  if (hasNode) return;
  throw new Misuse(
    `${name} needs Node, and this test runs in a browser. Move it to a Vitest project without browser mode`,
  );
}
