export * from './types-jest';
import 'jest-extended';

expect([]).toBeEmpty();
