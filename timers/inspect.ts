/** The clock's part of the inspection module (see runtime/inspect.ts): all that a tool may use beyond `createClock`. */
import { describeNames, type Language, type LibraryName } from '../runtime/inspect/library.ts';
import { CLOCK_LIBRARIES } from './names.ts';

export { endlessWait, FRAME, rebase, skipWait } from './skip-wait.ts';

/** The names that `createClock` gives scripts. */
export function clockNames(language: Language): Map<string, LibraryName> {
  return describeNames(CLOCK_LIBRARIES[language], 'clock');
}
