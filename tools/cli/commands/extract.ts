import { type Command, InvalidArgumentError } from 'commander';
import { isSameFile } from '../../shared/files.ts';
import { languageTag } from '../../localisation/language.ts';
import { reportDiagnostics, UsageError } from '../failure.ts';
import { addSourceOptions, refuseAnselme1, settingsFor, type SourceOptions } from '../options.ts';
import { writeNote } from '../terminal.ts';

interface ExtractOptions extends SourceOptions {
  output?: string;
  to?: string;
  separator?: string;
  speakerTag?: string;
}

export function addExtractCommand(anselme: Command): void {
  const command = anselme
    .command('extract')
    .description("write a story's lines for translators, or bring such a file up to date")
    .argument('[file]', "the main script (default: the config's main)")
    .option('-o, --output <file>', "a .po, .csv, .tsv or .ans file (default: the config's translation)")
    .option('--to <tag>', "the translation's language, such as pt-BR (default: from the file's name)", parseLanguage)
    .option('--separator <character>', 'what parts the cells of a CSV file: , ; | or tab', parseSeparator)
    .option('--speaker-tag <name>', 'the tag that says who speaks (default: speaker)');
  addSourceOptions(command).action(extractLines);
}

async function extractLines(path: string | undefined, options: ExtractOptions): Promise<void> {
  const settings = settingsFor(path, options);
  const { output = settings.translation, to: language, separator, speakerTag } = options;
  const { extract } = await import('../../localisation/extract.ts');
  const { isTranslationPath } = await import('../../localisation/translation-file.ts');
  const { Project } = await import('../../project/project.ts');
  if (output === undefined || !isTranslationPath(output)) {
    throw new UsageError('name a file to write that ends in .po, .csv, .tsv or .ans, as in -o fr.po');
  }
  if (/\.ans$/i.test(output)) refuseAnselme1(settings, 'extracting to a script');
  if (isSameFile(output, settings.main)) throw new UsageError(`${output} is the story itself; extract to another file`);

  const project = new Project(settings.main, settings);
  const { counts, diagnostics } = extract(project, output, { language, separator, speakerTag });
  reportDiagnostics([
    ...project.diagnostics,
    ...project.lockWarnings,
    ...diagnostics.filter(({ code }) => !settings.silence?.includes(code)),
  ]);
  const tally = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []));
  writeNote(`${output}: ${tally.join(', ') || 'the story has no lines'}`);
}

function parseLanguage(name: string): string {
  const tag = languageTag(name);
  if (tag) return tag;
  throw new InvalidArgumentError('Expected the tag of a known language, such as fr or pt-BR.');
}

function parseSeparator(text: string): string {
  if (/^[,;|\t]$|^tab$/.test(text)) return text.replace('tab', '\t');
  throw new InvalidArgumentError('Expected a comma, a semicolon, a bar or the word tab.');
}
