// Jest compiles a module anew for each test file, at a cost by its size, and most files check no
// mapper. A late `require` would save that, but Jest refuses one once any test has ended. So the
// text is read now, like all else, and only its compiling waits for the first use.
import { path, pathToFileURL, readFileSync } from '../runtime/node';

type Deferred = typeof import('./index');
type Module = (exports: object, require: () => unknown) => void;

const FILE = path.join(__dirname, 'deferred.js');
const text = readFileSync(FILE);
let compiled: Deferred | undefined;

export function deferred(): Deferred {
  if (compiled) return compiled;
  const code = `(function (exports, require) {${text.toString()}\n})\n//# sourceURL=${pathToFileURL(FILE).href}`;
  const made = {};
  // An indirect `eval` runs in the test's own realm, so the arrays in a fixture are the test's kind.
  ((0, eval)(code) as Module)(made, () => module.exports as unknown);
  return (compiled = made as Deferred);
}
