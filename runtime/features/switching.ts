/**
 * Lets a game switch language at any time, changing words only. The `languagePacks` and `snapshots` features both give
 * these hooks to the VM.
 *
 * While a text is made, recording.ts notes what its braces read and do. When it is shown in another language,
 * rewording.ts has reevaluation.ts run the other language's code, which takes its values from the facts (facts.ts) in that
 * recording.
 */
import type { Switching } from '../../vm/exec/switching.ts';
import { noteTranslation } from './language-choice.ts';
import { limitNesting } from './nesting.ts';
import { noteHostValue, pairOf } from './phrases.ts';
import { beginTranslation, RECORDING_PATHS } from './recording-paths.ts';
import { beginHostCall, closeRecording, noteLocale, randomOf } from './recording.ts';
import { inPresentLanguage } from './rewording.ts';

export const switching: Switching = {
  paths: RECORDING_PATHS,
  reword: inPresentLanguage,
  noteTranslation,
  beginTranslation,
  endTranslation: closeRecording,
  beginHostCall,
  noteHostValue,
  noteLocale,
  randomOf,
  pairOf,
  limitNesting,
};
