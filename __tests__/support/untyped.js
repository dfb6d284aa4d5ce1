// Calls from a JavaScript file, for which the compiler is not asked.
const { gapsOf } = require('jest-dto-matchers');

exports.checkUntyped = (mapper, options) => expect(mapper).toMapEveryField(options);
exports.gapsOfUntyped = (mapper, options) => gapsOf(mapper, options);
