import { fileURLToPath, ownFolder, path } from '../runtime/node';
import { messageOf } from './message';

/** A place in one of the user's files. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** `at place` or `at name (place)`. Both a name and a folder may have brackets of their own. */
const FRAME = /^\s*at (?:async )?(?:.*? \((?=\/|\\|\w+:)(?=.*\)$))?(.+?)(?:\?\S*)?:(\d+):(\d+)\)?$/;

/** The `at …` lines of an error's stack, without any that its message quotes. */
export function framesOf(error: unknown): string[] {
  const stack = (error as Partial<Error> | null | undefined)?.stack;
  if (typeof stack !== 'string') return [];
  return stack
    .replace(messageOf(error) ?? '', '')
    .split('\n')
    .filter((line) => FRAME.test(line));
}

function parseFrame(frame: string): Site {
  const [, location = '', line, column] = FRAME.exec(frame) ?? [];
  return { file: fileAt(location), line: Number(line), column: Number(column) };
}

/** A file's name as `path.resolve` would spell it. On Windows, Vitest says `C:/app` for `C:\app`. */
export function fileAt(location: string): string {
  if (location.startsWith('file://')) return fileURLToPath(location);
  return path.isAbsolute(location) ? path.normalize(location) : location;
}

const isOurs = ({ file }: Site): boolean => file.startsWith(ownFolder + path.sep);

/** The place that a frame names, unless it is in Node, a dependency or this package. */
export function siteOf(frame: string): Site | undefined {
  const site = parseFrame(frame);
  const isLibrary = /[\\/]node_modules[\\/]/.test(site.file) || isOurs(site);
  return path.isAbsolute(site.file) && !isLibrary ? site : undefined;
}

/** The frames of the code that this package called. They tell two throws apart better than a message, which may quote a value. */
export function throwSiteOf(error: unknown): string {
  const frames = framesOf(error);
  const own = frames.map(parseFrame).findIndex(isOurs);
  return frames.slice(0, own < 0 ? undefined : own).join();
}

export function firstSiteOf(error: unknown): Site | undefined {
  return siteOf(framesOf(error).find(siteOf) ?? '');
}

/** The user's frames from the first outwards, as far as the next frame of this package, which has called them. */
export function userFramesOf(error: unknown): Site[] {
  const sites: Site[] = [];
  for (const frame of framesOf(error)) {
    const site = siteOf(frame);
    if (site) sites.push(site);
    else if (sites.length > 0 && isOurs(parseFrame(frame))) break;
  }
  return sites;
}

export function printSite({ file, line, column }: Site): string {
  return `${path.relative(process.cwd(), file)}:${line}:${column}`;
}

/** An error with this message whose stack, and so its code frame, starts at the user's line. */
export function errorAt(origin: unknown, message: string): Error {
  const error = new Error(message);
  const frames = framesOf(origin);
  const fromUser = frames.slice(Math.max(0, frames.findIndex(siteOf)));
  error.stack = [`Error: ${message}`, ...fromUser].join('\n');
  return error;
}

/** Jest takes the first line that starts with "at" for the end of the message. */
export function quoteFrames(text: string): string {
  return text.replace(/^((?: |\p{Cc}\[\d+m)*)(?=at .*:\d+:\d+)/gmu, '$1| ');
}
