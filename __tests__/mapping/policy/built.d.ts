export declare const SUPPORT: 'support';
export declare const BOTS: readonly ['crawler', 'indexer'];
