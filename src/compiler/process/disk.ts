import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { attempt } from '../../errors/attempt';
import { isModule, isTestScript, namesCallee } from '../file-text';
import { LOOKS, digestOf, entriesOf, importsDigestOf, stampOf } from '../inputs';
import { type Input, type InputSort, MENTIONS_CALLEE } from '../protocol';

const isOwnSource = (file: string): boolean =>
  /(?<!\.d)\.(?:tsx|[cm]?ts)$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);

export const TEST_FILE = /[.-](?:test|spec)\.\w+$|[\\/](?:__tests__|tests?)[\\/]/;

/** The compiler's only way to the file system. It notes all that it sees, so that a change can be told later. */
export class Disk {
  /** Text that the compiler gets in place of a file's. */
  readonly overlays = new Map<string, string>();
  private readonly seen = new Map<string, Input>();
  private readonly texts = new Map<string, string | undefined>();

  /**
   * What the types of all files depend on.
   * @param readsJavaScript Whether a new JavaScript file could become part of the program.
   */
  sharedInputs(readsJavaScript: boolean): Input[] {
    // That a file is there follows from its text, and that it is not from its folder's absence.
    const isImplied = ([sort, file]: Input): boolean =>
      sort === 'kind' &&
      (Boolean(this.seen.get(`text ${file}`)?.[3]) ||
        this.seen.get(`kind ${dirname(file)}`)?.[3] === '');
    const unwanted = readsJavaScript ? 'list' : 'list with js';
    const leaves = this.testsThatNothingImports();
    return [...this.seen.values()]
      .filter((input) => input[0] !== unwanted && !isImplied(input))
      .map((input) => {
        const [sort, file, stamp] = input;
        // A runner that writes an inline snapshot into one test file changes no type of another.
        return sort === 'text' && leaves.has(file)
          ? ['imports', file, stamp, importsDigestOf(this.read(file) ?? '')]
          : input;
      });
  }

  textInputOf(file: string): Input {
    this.read(file);
    return this.see('text', file);
  }

  read(given: string): string | undefined {
    const file = resolve(given);
    if (!this.texts.has(file)) {
      const stamp = stampOf(file, Date.now());
      const bytes = attempt(() => readFileSync(file));
      this.seen.set(`text ${file}`, ['text', file, stamp, bytes ? digestOf(bytes) : '']);
      this.texts.set(file, bytes && decode(bytes));
    }
    return this.texts.get(file);
  }

  /** A test file with no import is made a module, or its types would merge with another test's. */
  readSource(file: string): string | undefined {
    const text = this.overlays.get(resolve(file)) ?? this.read(file);
    return text !== undefined && isOwnSource(file) && isTestScript(text)
      ? `${text}\nexport {};`
      : text;
  }

  /** Whether its types may be asked for. A script that only mentions a call is left out, since all that it declares is global. */
  mayAsk(file: string): boolean {
    const text = isOwnSource(file) ? (this.read(file) ?? '') : '';
    return isModule(text) ? MENTIONS_CALLEE.test(text) : namesCallee(text);
  }

  isFile(file: string): boolean {
    return this.see('kind', file)[3] === 'file';
  }

  isFolder(file: string): boolean {
    return this.see('kind', file)[3] === 'folder';
  }

  realpath(file: string): string {
    return this.see('link', file)[3];
  }

  list(folder: string): ReturnType<typeof entriesOf> {
    // Which of the two applies is not known until the tsconfig has been read.
    this.see('list', folder);
    this.see('list with js', folder);
    return entriesOf(folder);
  }

  private see(sort: InputSort, given: string): Input {
    const file = resolve(given);
    let input = this.seen.get(`${sort} ${file}`);
    input ??= [
      sort,
      file,
      sort.startsWith('list') ? stampOf(file, Date.now()) : '',
      LOOKS[sort](file),
    ];
    this.seen.set(`${sort} ${file}`, input);
    return input;
  }

  /** To import a file, some source or config must end a quoted path with its name. */
  private testsThatNothingImports(): Set<string> {
    const stemOf = (name: string): string => basename(name).replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
    const own = [...this.texts].filter(([file]) => !file.includes('node_modules'));
    const named = new Set(['index']);
    for (const [, text = ''] of own) {
      for (const [path] of text.matchAll(/[^\s'"/]+(?=['"])/g)) named.add(stemOf(path));
    }
    const tests = own.filter(([file, text]) => text && isOwnSource(file) && TEST_FILE.test(file));
    return new Set(tests.map(([file]) => file).filter((file) => !named.has(stemOf(file))));
  }
}

function decode(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
}
