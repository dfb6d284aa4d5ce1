// Jest compiles a module anew for each test file, at a cost by its size, and most files use no
// schema and check no mapper. A late `require` would save that, but Jest refuses one once any test
// has ended. So a file's text is read now, like all else, and only its compiling waits.
import { path, pathToFileURL, readFileSync, runInThisContext } from './node';

type Module = (exports: object, require: (name: string) => unknown) => void;

const loaders = new Map<string, () => unknown>([
  ['./core.js', () => withFastReads(module.exports as object)],
]);

/**
 * Gives a function that returns the exports of a file, and compiles it at the first call.
 * @param name One that the build splits off from the core.
 */
export function defer(name: string): () => unknown {
  const file = path.join(__dirname, name);
  const text = readFileSync(file);
  let compiled: object | undefined;

  const load = (): object => {
    if (compiled) return compiled;
    const code = `(function (exports, require) {${text.toString()}\n})\n//# sourceURL=${pathToFileURL(file).href}`;
    const made = {};
    compile(code)(made, (other) => loaders.get(other)?.());
    return (compiled = made);
  };
  loaders.set(name, load);
  return load;
}

/** V8 keeps an object with many keys as a hash table, unless it is a prototype. */
function withFastReads(exports: object): unknown {
  return Object.create({ ...exports });
}

function compile(code: string): Module {
  try {
    // An indirect `eval` runs in the test's own realm, so the arrays in a fixture are the test's kind.
    return (0, eval)(code) as Module;
  } catch {
    return runInThisContext(code) as Module; // Node can be started with `eval` turned off.
  }
}
