// The ESLint rule that enforces the table of layers in eslint.config.js.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

/** A path that ends in a slash stands for all that is in that folder. */
const covers = (path, file) => (path.endsWith('/') ? file.startsWith(path) : file === path);

/**
 * `layers` and `exceptions` both map a path to what it may import. A file's layer is the longest path of `layers` that
 * covers it. It may import that layer, the layers and files in its list, and those of every exception that covers it.
 */
export function layersRule(root, layers, exceptions) {
  const pathOf = (file) => relative(root, file).replaceAll(sep, '/');
  const longestFirst = Object.keys(layers).sort((a, b) => b.length - a.length);
  const layerOf = (file) => longestFirst.find((layer) => covers(layer, file));

  /** The entries of a list that would allow an import. The first names the import in a message. */
  function entriesFor(specifier, importer) {
    if (isBuiltin(specifier)) return [specifier, 'node:*'];
    if (!specifier.startsWith('.')) {
      const [name] = /^(@[^/]*\/)?[^/]*/.exec(specifier);
      // The package's own name would lead to dist/, past every layer.
      return name === 'anselme-vm' ? [`npm:${name}`] : [`npm:${name}`, 'npm:*'];
    }
    const file = pathOf(resolve(dirname(importer), specifier));
    return [file, layerOf(file)];
  }

  function create(context) {
    const file = pathOf(context.filename);
    const layer = layerOf(file);
    if (!layer) return { Program: (node) => context.report({ node, messageId: 'noLayer', data: { file } }) };
    const granted = Object.entries(exceptions).flatMap(([path, list]) => (covers(path, file) ? list : []));
    const allowed = new Set([layer, ...layers[layer], ...granted]);

    function check(node) {
      const { source } = node;
      if (!source) return;
      if (typeof source.value !== 'string') return context.report({ node: source, messageId: 'computed' });
      const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const entries = entriesFor(source.value, context.filename);
      if (entries.some((entry) => allowed.has(entry) || (isType && allowed.has(`type ${entry}`)))) return;
      context.report({ node: source, messageId: 'forbidden', data: { layer, target: entries[0] } });
    }
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  }

  const messages = {
    forbidden: '{{layer}} may not import {{target}}. See LAYERS in eslint.config.js.',
    noLayer: '{{file}} is in no layer. Add its folder to LAYERS in eslint.config.js.',
    computed: 'Import a literal path, so that its layer can be checked.',
  };
  return { meta: { type: 'problem', schema: [], messages }, create };
}
