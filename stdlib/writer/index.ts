/** The writer's library: names that mean something only where neither a script nor the host defines them. */
import type { Topic } from '../natives.ts';

export const WRITER_TOPICS: readonly Topic[] = [];

/** Each French name, with the English one. */
export const WRITER_FRENCH_NAMES: Readonly<Record<string, string>> = {};
