/**
 * The profiler behind `anselme run --profile`, and the timings of `anselme bench`.
 *
 * The profiler counts instructions through breakpoints instead of sampling time. So its figures are the same on every
 * machine, it changes no result, and other breakpoints in the same program do not affect it.
 */
export { type Profile, type Profiler, startProfiling } from './profiler.ts';
export { formatProfile } from './report.ts';
