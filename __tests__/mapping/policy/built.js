exports.SUPPORT = 'support';
exports.BOTS = ['crawler', 'indexer'];
