import { expect } from 'bun:test';
import { adaptToBun, matchers } from './core';

export type {} from '../types/bun';

adaptToBun(expect, matchers);
