// What stands for `node.ts` in a browser. The build refuses an import that this file lacks.
import { attempt } from '../errors/attempt';

export const hasNode = false;
export const ownFolder = '';
export const hasVmModules = false;
export const bunTimers = undefined;
export const showsColours = (): boolean => false;
export const isDebugging = (): boolean => false;
export const now: () => number = performance.now.bind(performance);
export const { URL, clearTimeout, setTimeout } = globalThis;

/** A browser cannot follow an `await`, so a store lasts only for the synchronous part of `run`. */
export class AsyncLocalStorage<Store> {
  private store: Store | undefined;

  getStore(): Store | undefined {
    return this.store;
  }

  run<Result>(store: Store, fn: () => Result): Result {
    const before = this.store;
    this.store = store;
    try {
      return fn();
    } finally {
      this.store = before;
    }
  }

  disable(): void {
    this.store = undefined;
  }
}

/** Frames name URLs, and lines of transformed code. None is taken for a file, so reports quote no source. */
export const path = {
  sep: '/',
  isAbsolute: (): boolean => false,
  resolve: (file: string): string => file,
};

const hasTag = (tag: string) => (value: unknown) =>
  Object.prototype.toString.call(value) === `[object ${tag}]`;

export const types = {
  isDate: hasTag('Date'),
  isMap: hasTag('Map'),
  isSet: hasTag('Set'),
  isPromise: (value: unknown): boolean => value instanceof Promise,
  isTypedArray: (value: unknown): boolean => ArrayBuffer.isView(value) && 'length' in value,
};

export const unescape = (text: string): string => attempt(() => decodeURIComponent(text)) ?? text;

export const stripVTControlCharacters = (text: string): string =>
  text.replace(/\p{Cc}\[[\d;]*m/gu, '');

/** Enough to tell two values apart. */
export const inspect = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));

/** The compiler and the mapper checks use these, and are refused before they get so far. */
function absent(): never {
  throw new Error('A browser has no files and no processes');
}

export {
  absent as Script,
  absent as createContext,
  absent as createHash,
  absent as fileURLToPath,
  absent as pathToFileURL,
  absent as readFileSync,
  absent as readdirSync,
  absent as realpathSync,
  absent as spawnSync,
  absent as statSync,
};
