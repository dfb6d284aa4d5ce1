import { fileURLToPath, path } from '../runtime/node';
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

/** The place that a frame names, unless it is in Node, a dependency or this package. */
export function siteOf(frame: string): Site | undefined {
  const [, location = '', line, column] = FRAME.exec(frame) ?? [];
  const file = location.startsWith('file://') ? fileURLToPath(location) : location;
  const isLibrary = /[\\/]node_modules[\\/]/.test(file) || file.startsWith(__dirname + path.sep);
  return path.isAbsolute(file) && !isLibrary
    ? { file, line: Number(line), column: Number(column) }
    : undefined;
}

export function firstSiteOf(error: unknown): Site | undefined {
  return siteOf(framesOf(error).find(siteOf) ?? '');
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
