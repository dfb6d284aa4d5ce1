/** A call from a JavaScript file, for which the compiler is not asked. */
exports.checkUntyped = (mapper, options) => expect(mapper).toMapEveryField(options);
