import type { Clue, Constant, KeyChain, Use } from '../../../compiler/protocol';
import type { Field } from '../field';

/** What a mapper's code says of one field. */
export interface About {
  readonly constants: readonly Constant[];
  readonly chains: readonly KeyChain[];
  /** The fields that a rule sets against it. */
  readonly partners: readonly Field[];
}

/** A helper that is given many fields would make partners of them all. */
const MOST_PARTNERS = 2;

export const isConstant = (clue: Clue): clue is Constant => 'value' in clue;

export function isNear(clue: Clue, { path, sample, form }: Field): boolean {
  // A source that is a single value has no name, and all the code is about it.
  if (path.text === '') return form === 'single';
  if (!clue.near.includes(path.name)) return false;
  // In `trunc(tracks[0].rate / 1000)`, the number says nothing of the list's length.
  const isNumberAtList =
    isConstant(clue) && typeof clue.value === 'number' && Array.isArray(sample);
  return !isNumberAtList || isAboutLength(clue);
}

export const isAboutLength = ({ near }: Clue): boolean =>
  near.includes('length') || near.includes('size');

export function aboutField(field: Field, clues: readonly Clue[], fields: readonly Field[]): About {
  const near = clues.filter((clue) => isNear(clue, field));
  const links = near.filter((clue) => 'isLink' in clue);
  const isPartner = (other: Field): boolean =>
    other !== field && other.form === 'single' && links.some((link) => isNear(link, other));
  return {
    constants: near.filter(isConstant).filter(({ use }) => use),
    chains: near.filter((clue) => 'keys' in clue),
    partners: links.length > 0 ? fields.filter(isPartner).slice(0, MOST_PARTNERS) : [],
  };
}

export function numbersIn(constants: readonly Constant[], ...uses: Use[]): number[] {
  return valuesIn(constants, uses).filter((value) => typeof value === 'number');
}

export function textsIn(constants: readonly Constant[], ...uses: Use[]): string[] {
  return valuesIn(constants, uses).filter((value) => typeof value === 'string');
}

function valuesIn(constants: readonly Constant[], uses: readonly Use[]): Constant['value'][] {
  const used = uses.flatMap((use) => constants.filter((each) => each.use === use));
  return [...new Set(used.map(({ value }) => value))];
}
