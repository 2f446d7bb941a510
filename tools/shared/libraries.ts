/**
 * Libraries that few runs need, loaded at their first use so that the command starts quickly. Their callers cannot
 * await an `import()`. A bundler still follows `require`, and the build defines it where ES modules lack it.
 */
/* eslint-disable @typescript-eslint/no-require-imports */

export const iconv = (): typeof import('iconv-lite') => require('iconv-lite');
export const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser');
