/** Writes a graph for Mermaid and for Graphviz. Whatever a label holds, it is shown as text. */
import { excerpt } from '../shared/wording.ts';
import type { Graph, GraphEdge, GraphNode } from './model.ts';

/** On one line, cut short, and without control characters. */
function shortened(label: string): string {
  return excerpt(label.replace(/\p{Cc}/gu, ' ').replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd'));
}

const MERMAID_SHAPES: Record<GraphNode['kind'], readonly [string, string]> = {
  file: ['[[', ']]'],
  scene: ['[', ']'],
  choice: ['([', '])'],
  checkpoint: ['{{', '}}'],
  label: ['>', ']'],
  junction: ['((', '))'],
};

const MERMAID_ARROWS: Record<GraphEdge['kind'], string> = {
  next: '-->',
  jump: '==>',
  call: '-.->',
  resume: '-. from .->',
  load: '-. load .->',
  include: '-. include .->',
};

/** ASCII punctuation, and the start of `direction LR`, which is a statement wherever it stands. */
const MERMAID_MARKS = /[!-/:-@[-`{-~]|d(?=irection)/g;

/**
 * Between quotes, Mermaid still reads HTML, Markdown, formulas, icons and directives. So punctuation is written as
 * entity codes, but for the marks of plain prose where they start no list.
 */
function mermaidLabel(label: string): string {
  const escaped = shortened(label)
    .replace(MERMAID_MARKS, (mark, at: number, text: string) => {
      const isProse = ",'?!({}".includes(mark) || ('.-)'.includes(mark) && /[^\d\s.)-]/.test(text.slice(0, at)));
      return isProse ? mark : `#${mark.charCodeAt(0)};`;
    })
    // Mermaid uses these two pairs as its own stand-ins for entities. An invisible joiner parts them.
    .replace(/\ufb02(?=°)|¶(?=ß)/g, '$&\u2060');
  return `"${escaped || ' '}"`;
}

export function toMermaid({ nodes, edges }: Graph): string {
  const lines = [
    ...nodes.map(({ id, kind, label }) => id + MERMAID_SHAPES[kind].join(mermaidLabel(label))),
    ...edges.map(({ from, to, kind }) => `${from} ${MERMAID_ARROWS[kind]} ${to}`),
  ];
  return `flowchart TD\n${indented(lines)}`;
}

const DOT_SHAPES: Record<GraphNode['kind'], string> = {
  file: 'shape=note',
  scene: 'shape=box, style=bold',
  choice: 'shape=box, style=rounded',
  checkpoint: 'shape=hexagon',
  label: 'shape=cds',
  junction: 'shape=point',
};

const DOT_ARROWS: Record<GraphEdge['kind'], string> = {
  next: '',
  jump: ' [style=bold]',
  call: ' [style=dashed]',
  resume: ' [style=dashed, label="from"]',
  load: ' [style=dashed, label="load"]',
  include: ' [style=dashed, label="include"]',
};

/** Between quotes, Graphviz still reads escapes such as `\N`, and HTML entities. */
function dotLabel(label: string): string {
  return `"${shortened(label).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

export function toDot({ nodes, edges }: Graph): string {
  const lines = [
    ...nodes.map(({ id, kind, label }) => `${id} [label=${dotLabel(label)}, ${DOT_SHAPES[kind]}];`),
    ...edges.map(({ from, to, kind }) => `${from} -> ${to}${DOT_ARROWS[kind]};`),
  ];
  return `digraph story {\n${indented(lines)}}\n`;
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}\n`).join('');
}
