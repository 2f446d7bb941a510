/** The writer's library as a feature. */
import { WRITER_LIBRARIES } from '../../stdlib/writer/index.ts';
import { Feature } from '../core/shared-runtime.ts';

export const writersLibrary = new Feature('writersLibrary', WRITER_LIBRARIES);
