import type { Stats } from 'node:fs';
import { attempt } from '../errors/attempt';
import {
  createHash,
  path,
  readFileSync,
  readdirSync,
  realpathSync,
  statSync,
} from '../runtime/node';
import { isModule, isTestScript } from './file-text';
import { type Input, type InputSort, TYPESCRIPT_FILE } from './protocol';

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('base64url');
}

const statOf = (file: string): Stats | undefined =>
  attempt(() => statSync(file, { throwIfNoEntry: false }));

export function kindOf(file: string): 'file' | 'folder' | '' {
  const stats = statOf(file);
  return stats ? (stats.isDirectory() ? 'folder' : 'file') : '';
}

/** The entries of a folder that a compiler could care for. */
export function entriesOf(folder: string): { files: string[]; directories: string[] } {
  const entries = { files: [] as string[], directories: [] as string[] };
  for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    const { name } = entry;
    const isFolder = entry.isSymbolicLink()
      ? kindOf(path.join(folder, name)) === 'folder'
      : entry.isDirectory();
    if (isFolder) entries.directories.push(name);
    else if (/\.[cm]?[jt]sx?$/.test(name)) entries.files.push(name);
  }
  return { files: entries.files.sort(), directories: entries.directories.sort() };
}

const IMPORTED = /\b(?:from|import|require)\s*\(?\s*(['"])(.*?)\1/g;
const CHANGES_OTHER_FILES = /\bdeclare\s+(?:global|module)\b|<reference\s/;

/** All that matters to the types of other files in a module that none of them imports. */
export function importsDigestOf(text: string): string {
  if (CHANGES_OTHER_FILES.test(text) || !(isModule(text) || isTestScript(text))) {
    return digestOf(text);
  }
  return digestOf([...text.matchAll(IMPORTED)].map(([, , name]) => name).join());
}

/** A folder's source files, and its subfolders, as text. */
function listingOf(folder: string, sources: RegExp): string {
  const { files, directories } = entriesOf(folder);
  return JSON.stringify([
    digestOf(files.filter((name) => sources.test(name)).join()),
    ...directories,
  ]);
}

/** A new subfolder with no source in it, such as `__snapshots__` or `coverage`, is no change. */
function isListedAs(listing: string, folder: string, sources: RegExp): boolean {
  const [files, ...known] = JSON.parse(listing) as string[];
  const [filesNow, ...present] = JSON.parse(listingOf(folder, sources)) as string[];
  const holdsSource = (inner: string, levels: number): boolean => {
    const entries = entriesOf(inner);
    // So deep a folder is most likely a loop of links.
    if (levels === 0 || entries.files.some((name) => sources.test(name))) return true;
    return entries.directories.some((name) => holdsSource(path.join(inner, name), levels - 1));
  };
  return (
    files === filesNow &&
    present.every((name) => known.includes(name) || !holdsSource(path.join(folder, name), 20))
  );
}

const ANY_FILE = /./;

export const LOOKS: Readonly<Record<InputSort, (file: string) => string>> = {
  text: (file) => attempt(() => digestOf(readFileSync(file))) ?? '',
  imports: (file) =>
    attempt(() => importsDigestOf(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))) ?? '',
  kind: kindOf,
  link: (file) => attempt(() => realpathSync.native(file)) ?? file,
  list: (folder) => listingOf(folder, TYPESCRIPT_FILE),
  'list with js': (folder) => listingOf(folder, ANY_FILE),
};

/** Within this many milliseconds of one write, a file system may give a second the same time. */
const CLOCK_GRAIN = 2000;

/**
 * Changes with each write to a file, even one that sets the modification time back.
 * @param now If given, a file that has only just been written gets no stamp.
 */
export function stampOf(file: string, now = Infinity): string {
  const stats = statOf(file);
  if (!stats || now - stats.ctimeMs < CLOCK_GRAIN) return '';
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function areUnchanged(inputs: readonly Input[]): boolean {
  return inputs.every(([sort, file, stamp, seen]) => {
    if (stamp !== '' && stampOf(file) === stamp) return true;
    if (!sort.startsWith('list')) return LOOKS[sort](file) === seen;
    return isListedAs(seen, file, sort === 'list' ? TYPESCRIPT_FILE : ANY_FILE);
  });
}
