/// <reference types="bun-types" />
import 'jest-dto-matchers/bun';

export { expect } from 'bun:test';
