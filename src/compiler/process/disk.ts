import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt } from '../../errors/attempt';
import { LOOKS, digestOf, entriesOf, stampOf } from '../inputs';
import { type Input, type InputSort, MENTIONS_CALLEE } from '../protocol';

/** The compiler's only way to the file system. It notes each look, so that a change can be seen later. */
export class Disk {
  private readonly looks = new Map<string, Input>();
  private readonly texts = new Map<string, string | undefined>();

  /** Leaves out what another input settles: that a file is there, or that a missing folder lacks one. */
  get inputs(): Input[] {
    const isImplied = ([sort, file]: Input): boolean =>
      sort === 'kind' &&
      (Boolean(this.looks.get(`text ${file}`)?.[3]) ||
        this.looks.get(`kind ${dirname(file)}`)?.[3] === '');
    return [...this.looks.values()].filter((input) => !isImplied(input));
  }

  read(given: string): string | undefined {
    const file = resolve(given);
    if (!this.texts.has(file)) {
      const stamp = stampOf(file, Date.now());
      const bytes = attempt(() => readFileSync(file));
      this.looks.set(`text ${file}`, ['text', file, stamp, bytes ? digestOf(bytes) : '']);
      this.texts.set(file, bytes && decode(bytes));
    }
    return this.texts.get(file);
  }

  /** A test file with no import is a module all the same: its types must not merge with another's. */
  readSource(file: string): string | undefined {
    const text = this.read(file);
    return text !== undefined && this.isCalling(file) ? `${text}\nexport {};` : text;
  }

  isCalling(file: string): boolean {
    const isOwn = /(?<!\.d)\.(?:tsx|[cm]?ts)$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
    return isOwn && MENTIONS_CALLEE.test(this.read(file) ?? '');
  }

  isFile(file: string): boolean {
    return this.look('kind', file) === 'file';
  }

  isFolder(file: string): boolean {
    return this.look('kind', file) === 'folder';
  }

  realpath(file: string): string {
    return this.look('link', file);
  }

  list(folder: string): ReturnType<typeof entriesOf> {
    this.look('list', folder);
    return entriesOf(folder);
  }

  private look(sort: InputSort, given: string): string {
    const file = resolve(given);
    let input = this.looks.get(`${sort} ${file}`);
    input ??= [sort, file, sort === 'list' ? stampOf(file, Date.now()) : '', LOOKS[sort](file)];
    this.looks.set(`${sort} ${file}`, input);
    return input[3];
  }
}

function decode(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
}
