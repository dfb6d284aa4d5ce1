import 'jest-extended';
export * from './types-jest';

expect([]).toBeEmpty();
