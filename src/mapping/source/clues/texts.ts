// Texts that are built from the pieces which a rule looks for.
import { type About, isAboutLength, numbersIn, textsIn } from './about';
import { boundsIn, numbersFor, pointsAround } from './numbers';

/** Each pair of pieces is tried, so they must be few. */
const MOST_PIECES = 5;
const LONGEST_TEXT = 100_000;
/** How many fields of a split text are given the value that is looked for. */
const SPLIT_FIELDS = 5;
const FILLER = 'word';

const isSeparator = (text: string): boolean => !/[\p{L}\p{N}]/u.test(text);

/** The texts for which the code's tests come out each way, the likeliest first. */
export function textsFor(about: About): string[] {
  const { constants } = about;
  const wholes = textsIn(constants, 'compared');
  const parts = textsIn(constants, 'part', 'offset').filter(Boolean);
  const pieces = [...parts, ...(parts.length > 0 ? wholes : [])]
    .filter(Boolean)
    .slice(0, MOST_PIECES);
  const built = [...joined(pieces), ...framed(pieces)];

  // `iban.slice(4, 6) === 'DE'` looks for its value at a position.
  const positions = numbersIn(constants, 'part').filter((at) => at > 0 && at < LONGEST_TEXT);
  const placed = positions.flatMap((at) => wholes.map((whole) => ''.padEnd(at, FILLER) + whole));

  const lengths = pointsAround(boundsIn(constants.filter(isAboutLength))).filter(
    (length) => Number.isInteger(length) && length >= 0 && length <= LONGEST_TEXT,
  );
  const sized = lengths.flatMap((length) =>
    [...built.slice(0, 2), FILLER].map((text) => resized(text, length)),
  );
  const amounts = constants.filter((each) => !isAboutLength(each) && each.use !== 'part');
  const numerals = numbersFor({ ...about, constants: amounts }).map(String);
  return [...wholes, ...built, ...placed, ...sized, ...numerals, ...parts];
}

/** `email.split('@')[1] === 'acme.com'` holds for "word@acme.com", and a later field for "acme.com@acme.com@…". */
function joined(pieces: readonly string[]): string[] {
  const values = pieces.filter((piece) => !isSeparator(piece));
  return pieces
    .filter(isSeparator)
    .flatMap((separator) =>
      values.flatMap((value) => [
        FILLER + separator + value,
        Array<string>(SPLIT_FIELDS).fill(value).join(separator),
      ]),
    );
}

/** Any piece may be the start and any the end, with or without the others in between. */
function framed(pieces: readonly string[]): string[] {
  const pairs = pieces.flatMap((start) => pieces.map((end) => [start, end] as const));
  const isTwoPieces = ([start, end]: readonly [string, string]): number => Number(start !== end);
  return pairs
    .sort((a, b) => isTwoPieces(b) - isTwoPieces(a))
    .flatMap(([start, end]) => {
      const others = pieces.filter((piece) => piece !== start && piece !== end);
      const full = start !== end && others.length > 0 ? [[start, ...others, end].join(FILLER)] : [];
      return [...full, start + FILLER + end];
    });
}

/** Grows or cuts a text in its filler, so that its start and its end stay. */
function resized(text: string, length: number): string {
  const room = length - text.length + FILLER.length;
  return text.replace(FILLER, ''.padEnd(room, FILLER));
}
