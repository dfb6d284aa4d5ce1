// The one test that loads source files: the built package would need a Windows disk as well.
import { win32 } from 'node:path';

/** The stack reader as it is on Windows. */
function loadOnWindows() {
  const { getBuiltinModule } = process;
  const spy = jest
    .spyOn(process, 'getBuiltinModule')
    .mockImplementation((name) => (name === 'node:path' ? win32 : getBuiltinModule(name)));
  try {
    return jest.requireActual('../../src/errors/stack');
  } finally {
    spy.mockRestore();
  }
}

const { fileAt, siteOf } = loadOnWindows();
const RESOLVED = win32.resolve('C:\\my app', 'src', 'user.test.ts');

test.each([
  '    at C:/my app/src/user.test.ts:3:7',
  '    at check (C:/my app/src/user.test.ts?v=1:3:7)',
  '    at Object.<anonymous> (C:\\my app\\src\\user.test.ts:3:7)',
  '    at async check (C:/my app/lib/../src\\user.test.ts:3:7)',
])('a call site has the file that the compiler resolves: %s', (frame) => {
  expect(siteOf(frame)).toEqual({ file: RESOLVED, line: 3, column: 7 });
});

test("a runner's name for the test file is spelt as a call site is", () => {
  expect(fileAt('C:/my app/src/user.test.ts')).toBe(RESOLVED);
});

test('a frame in a dependency or in Node is no call site', () => {
  expect(siteOf('    at C:/my app/node_modules/vitest/dist/index.js:1:1')).toBeUndefined();
  expect(siteOf('    at run (node:internal/timers:1:1)')).toBeUndefined();
});
