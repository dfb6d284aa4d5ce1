import { expect as base, test } from '@playwright/test';
import type { PlaywrightExpect } from '../types/playwright';
import { adaptToPlaywright, matchers } from './core';

adaptToPlaywright(test);

/**
 * Playwright's `expect`, with the matchers.
 *
 * @example
 * expect(await response.json()).toHaveNoDefaults();
 */
export const expect = base.extend(matchers) as unknown as PlaywrightExpect;
