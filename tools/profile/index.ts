/** The profiler behind `anselme run --profile`. */
export { type Profile, type Profiler, startProfiling } from './profiler.ts';
export { formatProfile } from './report.ts';
