/** Answers the editor's questions with the language server's own code. */
import { completionsAt } from '../../editor/completion.ts';
import { hoverAt } from '../../editor/hover.ts';
import { Project } from '../../editor/project.ts';
import { memoryFileSource } from '../../project/file-source.ts';
import type { Help, Question } from '../protocol.ts';

const texts = new Map<string, string>();
/** It keeps the trees of the scripts that have not changed, for as long as the settings stay. */
let project: Project | undefined;

export function answer({ topic, story, file, offset }: Question): Help {
  const settings = { ...story.settings, main: story.scripts[0].name };
  texts.clear();
  for (const { name, text } of story.scripts) texts.set(name, text);
  if (!project || JSON.stringify(project.settings) !== JSON.stringify(settings)) {
    project = new Project({ ...memoryFileSource(texts), scripts: () => [...texts.keys()] }, settings);
  }
  project.forget();
  const script = project.script(file);
  if (!script) return {};
  if (topic === 'hover') return { hover: hoverAt(project, script, offset) };
  const { items, ...span } = completionsAt(project, script, offset);
  return {
    completions: { ...span, items: items.map(({ describe, ...item }) => ({ ...item, description: describe?.() })) },
  };
}
