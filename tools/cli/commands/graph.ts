import { type Command, Option } from 'commander';
import { CompileError } from '../../../compiler/diagnostics.ts';
import { writeAtomically } from '../../shared/files.ts';
import { UsageError } from '../failure.ts';
import { addSourceOptions, refuseAnselme1, settingsFor, type SourceOptions } from '../options.ts';
import { guardTarget } from '../targets.ts';
import { writeOutput } from '../terminal.ts';

interface GraphOptions extends SourceOptions {
  format?: 'mermaid' | 'dot';
  output?: string;
}

const ADVICE = 'write the graph to a .mmd or .dot file, for Mermaid or Graphviz to draw';

export function addGraphCommand(anselme: Command): void {
  const format = new Option('-f, --format <name>', 'what to write (default: dot for a .dot or .gv file, else mermaid)');
  const command = anselme
    .command('graph')
    .description("draw a story's scenes, choices and checkpoints, as Mermaid or DOT")
    .argument('[file]', "the main script (default: the config's main)")
    .addOption(format.choices(['mermaid', 'dot']))
    .option('-o, --output <file>', 'the file to write (default: standard output)');
  addSourceOptions(command).action(drawGraph);
}

async function drawGraph(path: string | undefined, options: GraphOptions): Promise<void> {
  const { output, format = /\.(dot|gv)$/i.test(output ?? '') ? 'dot' : 'mermaid' } = options;
  const settings = refuseAnselme1(settingsFor(path, options), 'graph');
  const { Project } = await import('../../project/project.ts');
  const { storyFilesOf } = await import('../../analysis/scripts.ts');
  const { storyGraph, toDot, toMermaid } = await import('../../graph/index.ts');

  const project = new Project(settings.main, settings);
  const errors = project.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new CompileError(errors);
  const drawing = (format === 'dot' ? toDot : toMermaid)(storyGraph(storyFilesOf(project), settings));
  if (output === undefined) return writeOutput(drawing);
  guardTarget(output, [settings.config, ...project.dependencies], ADVICE);
  if (/\.(svg|png|jpe?g|pdf)$/i.test(output)) throw new UsageError(`${output} names a picture; ${ADVICE}`);
  writeAtomically(output, drawing);
}
