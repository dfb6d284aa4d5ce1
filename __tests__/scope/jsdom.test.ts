/** @jest-environment jsdom */
import { waitFor } from '@testing-library/dom';
import { softly, strictly } from 'jest-dto-matchers';
import { kindsOf, rejectionOf, statementsOf } from '../support/failure';

test("Testing Library's waitFor tries again inside strictly", async () => {
  const message = await rejectionOf(
    softly(async () => {
      setTimeout(() => document.body.append('ready'), 20);
      expect(document.body.textContent).toBe('before');
      await strictly(() => waitFor(() => expect(document.body.textContent).toBe('ready')));
      expect(document.body.textContent).toBe('after');
    }),
  );
  expect(statementsOf(message)).toHaveLength(2);
  expect(message).toMatch(/Expected: "after"\n +Received: "ready"$/);
});

test.each([
  ['around waitFor', (check) => strictly(() => waitFor(check))],
  ['inside waitFor', (check) => waitFor(() => strictly(check))],
])('strictly %s lets the DOM pass through a wrong state', (_, wait) =>
  softly(async () => {
    setTimeout(() => document.body.replaceChildren('loading'), 5);
    setTimeout(() => document.body.replaceChildren('loaded'), 20);
    document.body.replaceChildren();
    await wait(() => expect(document.body.textContent).toBe('loaded'));
    expect(document.body.textContent).toBe('loaded');
  }),
);

test("jsdom's platform objects are single values, and Node's keep their kinds", () => {
  const dto = {
    element: document.createElement('input'),
    file: new File([], ''),
    url: new URL('http://localhost'),
    form: new FormData(),
    bytes: Buffer.alloc(0),
    at: new Date(0),
  };
  expect(kindsOf(dto)).toEqual({ bytes: 'empty', at: 'zero-date' });
});
