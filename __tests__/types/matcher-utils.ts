import type * as utils from 'jest-matcher-utils';
import type { Formatter, Matcher } from '../../types/runner';

declare const theirs: typeof utils;
type Ours = ThisParameterType<Matcher>['utils'];

export const formatter: Formatter = theirs;
export const all: Required<Ours> = theirs;

// Each argument that we may pass is one that it knows.
declare const args: Parameters<Ours['matcherHint']>;
theirs.matcherHint(...args);
declare const option: keyof NonNullable<(typeof args)[3]>;
export const known: keyof utils.MatcherHintOptions = option;
