// Times for which a rule holds: so long before or after another, or on such a day of the calendar.
import type { Constant } from '../../../compiler/protocol';
import { DAY } from '../../../fixtures/text-formats';
import { amountOf, isIsoDate } from '../alternatives';
import { type About, numbersIn, textsIn } from './about';
import { boundsIn, middlesOf, pointsAround, scalesIn } from './numbers';

/** For a library's `differenceInDays`, only a name tells the unit. */
const UNITS: readonly (readonly [name: RegExp, milliseconds: number])[] = [
  [/seconds/, 1000],
  [/minutes/, 60_000],
  [/hours/, 3_600_000],
  [/days/, DAY],
  [/weeks/, 7 * DAY],
  [/months/, 30.44 * DAY],
  [/year|^(?:get)?age/, 365.25 * DAY],
];

/** The times that the code names, in milliseconds since 1970. */
export function timesFor(about: About, now: number): number[] {
  const { constants, partners } = about;
  const dates = textsIn(constants, 'compared', 'part').filter(isIsoDate).map(Date.parse);
  const fixed = [...middlesOf(dates), ...dates.flatMap((time) => [time, time + DAY, time - DAY])];
  const anchors = [...partners.flatMap(({ sample }) => amountOf(sample) ?? []), now];
  const spans = spansIn(constants.filter(mayBeSpan));
  const relative = anchors.flatMap((anchor) =>
    spans.flatMap((span) => [anchor - span, anchor + span]),
  );
  return [...calendarTimesFor(constants), ...fixed, ...relative];
}

/** The 12 in `getHours() < 12` is no span, but the 18 in `now.getFullYear() - born.getFullYear() >= 18` is. */
const mayBeSpan = ({ near }: Constant): boolean =>
  !near.some((name) => /^get(?:utc)?(?:month|date|day|hours|minutes)$/.test(name));

/** Lengths of time on each side of the code's bounds. None is on a bound, where the clock would pass it. */
function spansIn(constants: readonly Constant[]): number[] {
  const bounds = [...boundsIn(constants), ...numbersIn(constants, 'offset')];
  const names = constants.flatMap(({ near }) => near);
  const named = UNITS.filter(([word]) => names.some((name) => word.test(name)));
  const [scale = 1] = scalesIn(constants);
  const isScaled = scale > 1;
  // Bounds in the thousands are most likely milliseconds or seconds, and smaller ones days.
  const guessed = bounds.some((bound) => Math.abs(bound) >= 1000) ? [1, 1000] : [DAY];
  const units = isScaled ? [scale] : [...named.map(([, unit]) => unit), ...guessed];

  return [...new Set(units)].flatMap((unit) => {
    // A quarter of a unit stays on its side of a bound, however the code rounds.
    const marginAt = (bound: number): number => (unit > 1000 ? 0.25 : bound / 10);
    const beside = bounds.flatMap((bound) => [bound + marginAt(bound), bound - marginAt(bound)]);
    const beyond = bounds.length > 0 ? [Math.max(...bounds) * 1.1 + 2] : [];
    const middles = middlesOf(bounds).map((middle) => middle + 0.25);
    return [...middles, ...beyond, ...beside].map((point) => Math.round(point * unit));
  });
}

/** A part of the calendar: the name of its getter, in any library, and its range. */
interface Part {
  readonly name: RegExp;
  readonly setter: 'FullYear' | 'Month' | 'Date' | 'Hours' | 'Minutes' | 'Day';
  readonly range: readonly [least: number, most: number];
}

/** In the order in which they are set. */
const PARTS: readonly Part[] = [
  { name: /^(?:get)?(?:utc)?(?:full)?year$/, setter: 'FullYear', range: [1000, 9999] },
  { name: /^(?:get)?(?:utc)?month$/, setter: 'Month', range: [0, 11] },
  { name: /^get(?:utc)?date$/, setter: 'Date', range: [1, 31] },
  { name: /^(?:get(?:utc)?hours|hour)$/, setter: 'Hours', range: [0, 23] },
  { name: /^(?:get(?:utc)?minutes|minute)$/, setter: 'Minutes', range: [0, 59] },
  { name: /^(?:get)?(?:utc|iso)?(?:week)?day$/, setter: 'Day', range: [0, 6] },
];
const MOST_CALENDAR_TIMES = 60;

export const isAboutCalendar = ({ near }: Constant): boolean =>
  PARTS.some((part) => near.some((name) => part.name.test(name)));

export const isAboutUtc = ({ near }: Constant): boolean =>
  near.some((name) => name.startsWith('getutc'));

/** Each combination of the days, hours and so on that the code names. They are set as the code reads them, so any time zone gives the same. */
export function calendarTimesFor(constants: readonly Constant[]): number[] {
  const isUtc = constants.some(isAboutUtc);
  const zone = isUtc ? 'UTC' : '';
  const noon = isUtc ? Date.UTC(2021, 0, 15, 12, 20) : new Date(2021, 0, 15, 12, 20).getTime();
  let times: number[] | undefined;
  for (const { name, setter, range } of PARTS) {
    const own = constants.filter(({ near }) => near.some((each) => name.test(each)));
    const points = pointsAround(boundsIn(own)).filter(
      (point) => Number.isInteger(point) && point >= range[0] && point <= range[1],
    );
    if (points.length === 0) continue;
    times = (times ?? [noon]).flatMap((time) =>
      points.map((point) => {
        const date = new Date(time);
        if (setter !== 'Day') return date[`set${zone}${setter}`](point);
        return date[`set${zone}Date`](date[`get${zone}Date`]() + point - date[`get${zone}Day`]());
      }),
    );
  }
  return times?.slice(0, MOST_CALENDAR_TIMES) ?? [];
}

/** Fixed times that have each hour, each day of the week and each month among them, for a rule in a library. */
export function calendarSweep(): number[] {
  return Array.from({ length: 24 }, (_, hour) => {
    const date = new Date(2022, hour % 12, 15, hour, 30);
    return date.setDate(15 + (hour % 7) - date.getDay());
  });
}
