/** The writer's library as a feature. */
import { WRITER_LIBRARIES } from '../../stdlib/writer/index.ts';
import { countVisitsIn } from '../../stdlib/writer/visits.ts';
import { Feature } from '../core/shared-runtime.ts';

export const writersLibrary = new Feature('writersLibrary', { libraries: WRITER_LIBRARIES, onProgram: countVisitsIn });
