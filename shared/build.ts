// Which build this is, for bug reports.

/** Set by vite.config.ts. */
declare const OVERHANG_BUILD: string | undefined;

/** The version, and the commit where that is known. */
export const BUILD = typeof OVERHANG_BUILD === 'string' ? OVERHANG_BUILD : 'source';
