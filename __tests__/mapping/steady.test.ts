// A verdict depends on the mapper and its types, and not on the day, on chance or on the machine.
import dayjs from 'dayjs';
import { gapsOf, mappingOf } from 'jest-dto-matchers';

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

type Booking = { startsAt: Date; rate: number; special: number };

test.each([
  (r: Booking) => ({ price: r.startsAt.getDay() === 0 ? r.special : r.rate }),
  (r: Booking) => ({ price: r.startsAt.getMonth() === 11 ? r.special : r.rate }),
  (r: Booking) => ({ price: r.startsAt.getUTCDate() === 31 ? r.special : r.rate }),
  (r: Booking) => ({ price: dayjs(r.startsAt).format('ddd') === 'Thu' ? r.special : r.rate }),
])('a rule about the calendar passes on any day: %#', (mapper) => {
  const verdicts = Array.from({ length: 12 }, (_, n) => {
    jest.useFakeTimers({ now: Date.UTC(2027, n, 1 + n, 2 * n), doNotFake: ['performance'] });
    return gapsOf(mapper);
  });
  expect(verdicts).toEqual(Array(12).fill({}));
});

test('mappingOf names a date whose hour counts, whichever hour the source has', () => {
  const mapper = (r: { at: Date }) => ({ at: r.at, shift: r.at.getHours() < 6 ? 'night' : 'day' });
  const all = Array.from({ length: 24 }, (_, hour) =>
    mappingOf(mapper, { from: { at: new Date(2024, 5, 1, hour) } }),
  );
  expect(all).toEqual(Array(24).fill({ at: ['at'], shift: ['at'] }));
});

test('a time that is left follows its date, while the clock ticks between calls', () => {
  let time = Date.now();
  const tick = () => (time += 3);
  expect(gapsOf((r: { expiresAt: Date }) => ({ msLeft: r.expiresAt.getTime() - tick() }))).toEqual(
    {},
  );
  expect(gapsOf((_: { expiresAt: Date }) => ({ msLeft: 2e12 - tick() }))).toEqual({
    dropped: ['expiresAt'],
  });
});

test.each([0.02, 0.1, 0.5])(
  'a flag that is on with a chance of %p hides no dropped field',
  (chance) => {
    let state = 1;
    const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    const mapper = (r: { id: number; lost?: string; isLost: boolean }) => ({
      id: r.id,
      sampled: random() < chance,
    });
    const verdicts = Array.from({ length: 100 }, () => gapsOf(mapper).dropped);
    expect(verdicts).toEqual(Array(100).fill(['isLost', 'lost']));
  },
);

describe('a slow mapper', () => {
  type Row = { id: number; secret: string };
  /** Its first call uses up all the time that a search for a leak is given. */
  function slowAtFirst() {
    let calls = 0;
    return () => calls++ === 0 && new Promise((resolve) => setTimeout(resolve, 1600));
  }

  test.concurrent('is still given each value that its code names', async () => {
    const wait = slowAtFirst();
    const mapper = async (r: Row, viewer: { role: string }) => {
      await wait();
      return { id: r.id, note: viewer.role === 'admin' ? r.secret : 'none' };
    };
    expect(await gapsOf(mapper, { drops: ['secret'] })).toEqual({ 'not dropped': ['secret'] });
  });

  test('does not pass in silence', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const wait = slowAtFirst();
    const mapper = async (r: Row) => (await wait(), { id: r.id });
    await expect(mapper).toMapEveryField({ drops: ['secret'] });
    await expect(mapper).toMapEveryField({ drops: ['secret'] });
    expect(warn.mock.calls).toEqual([
      [
        'The search for a leak of secret stopped early, since the mapper is slow. A faster fake makes the check complete.',
      ],
    ]);
  });
});
