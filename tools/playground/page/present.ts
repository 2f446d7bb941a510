import type { Place, Play } from '../protocol.ts';

/** Where the story stands: the choices on offer, or else the line that it has stopped at. */
export function presentPlaces(play: Play | undefined): Place[] {
  const prompt = play?.prompt;
  if (prompt?.kind === 'menu') return prompt.choices.flatMap(({ place }) => place ?? []);
  if (prompt?.kind === 'failed') return prompt.trace.slice(0, 1);
  return prompt?.place ? [prompt.place] : [];
}
