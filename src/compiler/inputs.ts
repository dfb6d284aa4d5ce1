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
import type { Input, InputSort } from './protocol';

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

export const LOOKS: Readonly<Record<InputSort, (file: string) => string>> = {
  text: (file) => attempt(() => digestOf(readFileSync(file))) ?? '',
  kind: kindOf,
  list: (folder) => digestOf(JSON.stringify(entriesOf(folder))),
  link: (file) => attempt(() => realpathSync.native(file)) ?? file,
};

/** Within this many milliseconds of one write, a file system may give a second the same time. */
const CLOCK_GRAIN = 2000;

/**
 * What stays the same until a file is written to, whatever is done to its modification time.
 * @param now If given, a file that has only just been written gets no stamp.
 */
export function stampOf(file: string, now = Infinity): string {
  const stats = statOf(file);
  if (!stats || now - stats.ctimeMs < CLOCK_GRAIN) return '';
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function areUnchanged(inputs: readonly Input[]): boolean {
  return inputs.every(
    ([sort, file, stamp, digest]) =>
      (stamp !== '' && stampOf(file) === stamp) || LOOKS[sort](file) === digest,
  );
}
