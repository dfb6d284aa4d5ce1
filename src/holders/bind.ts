import type { Mapper } from '../arguments/mapper-call';
import { Misuse } from '../errors/misuse';
import { printThrown } from '../report/value';
import { type Row, valueAt } from './rows';

type Class = new (...args: unknown[]) => object;

/** The row's mapper as a plain function. A method gets a new instance of its class. */
export function bind(holder: unknown, row: Row): Mapper {
  const { keys, member } = row;
  if (member.sort === 'constructor') {
    const Dto = functionIn(valueAt(holder, keys), row) as unknown as Class;
    return (...args) => new Dto(...args);
  }
  const found = valueAt(holder, keys.slice(0, -1));
  const owner = member.sort === 'method' ? instanceOf(found as Class, row) : found;
  const method = functionIn(valueAt(owner, keys.slice(-1)), row);
  return (...args) => method.apply(owner, args);
}

function functionIn(value: unknown, { name }: Row): Mapper {
  if (typeof value === 'function') return value as Mapper;
  throw new Misuse(`${name} is a function by its type, but not in the holder`, {
    label: 'Its value',
    value,
  });
}

function instanceOf(Owner: Class, { name, member: { className, needsInstance } }: Row): object {
  const advice = `Pass an instance: mappersIn(new ${className ?? ''}(…))`;
  if (needsInstance) {
    throw new Misuse(
      `${name} is a method of a class that cannot be made without arguments. ${advice}`,
    );
  }
  try {
    return new Owner();
  } catch (error) {
    throw new Misuse(`the class of ${name} threw as it was made: ${printThrown(error)}. ${advice}`);
  }
}
