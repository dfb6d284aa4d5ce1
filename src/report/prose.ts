/** How many findings or failures a report shows before it only counts them. */
export const MOST_SHOWN = 50;
/** How many may differ only by index before they fold into one. */
export const MOST_ALIKE = 5;

/** Joins the parts that there are, with a blank line between. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}

/** "1 of 4 properties is" */
export function share(part: number, whole: string, one: string, many: string): string {
  return `${part} of ${whole} ${part === 1 ? one : many}`;
}

export function withReason(sentence: string, because: string | undefined): string {
  return because ? `${sentence} (because ${because.replace(/^because\s+/i, '')})` : sentence;
}

export function indent(text: string, width: number): string {
  return text.replace(/^(?!$)/gm, ' '.repeat(width));
}
