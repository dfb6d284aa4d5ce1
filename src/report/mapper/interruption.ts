import type { Evidence, Interruption } from '../../mapping/evidence';
import { shorten } from '../../paths/print';

const CAUSES: Readonly<Record<Interruption, string>> = {
  time: 'the mapper is slow. A faster fake makes the check complete',
  size: 'the source has too many cases for each three to be tried together. Check the mappers of its parts too',
  hang: 'the mapper did not return for some numbers. Have it refuse those, and the check is complete',
};

/** A search for a leak that ends early may pass, so it must not do so in silence. */
export function warnIfInterrupted({ interruptions, fields, reachesResult }: Evidence): void {
  if (interruptions.size === 0) return;
  const unproven = fields.filter(
    (field) => field.isInDrops && !field.parent?.isInDrops && !reachesResult(field),
  );
  if (unproven.length === 0) return;
  const paths = shorten([...new Set(unproven.map(({ path }) => path.text))].join(', '));
  const causes = [...interruptions].map((cause) => CAUSES[cause]).join('. Also, ');
  console.warn(`The search for a leak of ${paths} stopped early, since ${causes}.`);
}
