/** The JSON schema of `anselme.config.json`, for completion and hints. tools/project/config.ts has the last word. */
import { type Config, SILENCEABLE } from '../../tools/project/config.ts';

const TEXT = { type: 'string', minLength: 1 };
const NAMES = { type: 'array', items: TEXT };

const PROPERTIES: Record<keyof Config, { description: string; [keyword: string]: unknown }> = {
  main: { ...TEXT, description: 'The main script, as a path from this folder.', examples: ['story/main.ans'] },
  output: { ...TEXT, description: 'Where anselme build writes the story.', examples: ['build/story.ansc'] },
  dialect: { enum: [1, 2], description: 'The generation of Anselme that the scripts are written in.' },
  define: {
    type: 'object',
    additionalProperties: { type: ['string', 'number', 'boolean'] },
    description: 'Names that are replaced when the story is compiled, such as { "DEBUG": false }.',
  },
  release: { type: 'boolean', description: 'Whether to build as with --release.' },
  strict: { type: 'boolean', description: 'Whether a build fails on any warning.' },
  encoding: { ...TEXT, description: 'The encoding of scripts that are not Unicode.', examples: ['windows-1252'] },
  locale: { ...TEXT, description: 'The language that the scripts are written in.', examples: ['en', 'pt-BR'] },
  translation: { ...TEXT, description: 'A .po or .csv file to build and play the story in.', examples: ['fr.po'] },
  language: { enum: ['en', 'fr'], description: "The language of the library's names." },
  noInline: {
    ...NAMES,
    type: ['boolean', 'array'],
    description: 'The control functions to compile as ordinary calls, or true for all of them.',
  },
  speakers: { ...NAMES, description: 'The names that, before a colon at the start of a text, become its speaker.' },
  host: { ...NAMES, description: 'What the game defines, each as name or name(parameters).' },
  silence: {
    type: 'array',
    items: { enum: SILENCEABLE },
    description: 'The codes of checks and warnings not to show.',
  },
};

export const CONFIG_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'The config of an Anselme project',
  type: 'object',
  properties: { $schema: {}, ...PROPERTIES },
  additionalProperties: false,
};
