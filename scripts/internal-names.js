/**
 * Shortens the names of the properties that only the package's own code can meet. A game's minifier cannot, since it does
 * not know which are public.
 *
 * names/exposed.js says which properties keep their names, names/flows.js which others keep theirs with them, and
 * names/shapes.js which may share one. esbuild renames by spelling, so it is given source in which each use is marked
 * with its new name: `frame.scope` as `frame.scope$$t`.
 *
 * The same step replaces the name of a constant with its value (names/constants.js), and a variable that stands for a
 * property with that property (names/aliases.js).
 */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import MagicString from 'magic-string';
import ts from 'typescript';
import { aliasesIn } from './names/aliases.js';
import { constantsIn } from './names/constants.js';
import { IMPLICIT, keepExposed } from './names/exposed.js';
import { followFlows } from './names/flows.js';
import { Shapes } from './names/shapes.js';
import { isExternal, isLanguage, isMember } from './names/types.js';
import { usesIn } from './names/uses.js';

const TSCONFIG = fileURLToPath(new URL('../tsconfig.json', import.meta.url));

/** Commonest first, as in minified code, so that they compress well. */
const LETTERS = [...'ternislahoufcdgpwySEMbxkATNmILCROPFWDvBUHjVQzqXKYGZJ'];
const SHORT_NAMES = ['', ...LETTERS].flatMap((last) => LETTERS.map((first) => first + last));

/**
 * Gives the esbuild options that shorten the names. `entries` are the paths of all the entries that are built together.
 * Only a name that a class or type in an `isShipped` file declares is shortened.
 */
export function shorteningOptions(entries, isShipped) {
  const options = { ...ts.getParsedCommandLineOfConfigFile(TSCONFIG, {}, ts.sys).options, types: [] };
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const program = ts.createProgram(entries, options, host);
  const shapes = new Shapes(program.getTypeChecker());
  const entryFiles = entries.map((entry) => program.getSourceFile(resolve(entry)));
  const files = [...importedFiles(shapes.checker, entryFiles), ...program.getSourceFiles().filter(isLanguage)];

  const untyped = keepExposed(shapes, entryFiles, files);
  const ownFiles = files.filter((file) => !isExternal(file));
  const uses = usesIn(ownFiles, shapes);
  const isInShipped = ({ node }) => isShipped(node.getSourceFile().fileName);
  const shipped = uses.filter(isInShipped);
  const others = uses.filter((use) => !isInShipped(use));
  const namesOf = (found) => new Set([...IMPLICIT, ...found.map(({ name }) => name)]);
  // The other files hold no object of the shipped ones without its type, so what they name so is a property of their own.
  keepNamed(shipped, namesOf(untyped.filter(isInShipped)));
  keepNamed(others, namesOf(untyped));
  followFlows(ownFiles, shapes);
  // What only those files have is left alone.
  const shippedRoots = new Set(shipped.map(({ property, variable }) => (property ?? variable).root));
  for (const { property } of others) if (property && !shippedRoots.has(property.root)) property.root.isKept = true;
  shapes.relate();
  const shortNames = chooseNames(shipped, namesOf(untyped));

  const marked = ({ name, root }) => (shortNames.has(root) ? `${name}$$${shortNames.get(root)}` : name);
  const mangleCache = Object.fromEntries(Array.from(shortNames, ([property, short]) => [marked(property), short]));
  const useAt = new Map(uses.map((use) => [use.node, use]));
  const propertyAt = (node) => useAt.get(node)?.property;
  const isConstant = (node) => useAt.get(node)?.owner && shapes.isConstant(useAt.get(node).owner, node.text);
  const edits = new Map(uses.map((use) => [use.node, markedText(use, marked)]));
  for (const [node, value] of constantsIn(ownFiles, shapes.checker))
    edits.set(node, `(${typeof value === 'string' ? JSON.stringify(value) : value})`);
  const shippedFiles = ownFiles.filter(({ fileName }) => isShipped(fileName));
  for (const [node, path] of aliasesIn(shippedFiles, shapes.checker, isConstant)) {
    const text = path.map((part) => (typeof part === 'string' ? part : marked(propertyAt(part)))).join('.');
    edits.set(node, ts.isShorthandPropertyAssignment(node.parent) ? `${marked(propertyAt(node))}: ${text}` : text);
  }
  return { mangleProps: /\$\$/, mangleCache, plugins: [loaderOf(edits)] };
}

function keepNamed(uses, names) {
  for (const { node, property, variable } of uses) {
    if (names.has(node.text)) [property, variable].forEach((named) => named?.keep());
  }
}

/** Gives each property the first short name that no property of the same objects has. The most used choose first. */
function chooseNames(uses, reserved) {
  const counts = new Map();
  const declared = new Set();
  for (const { node, property, variable } of uses) {
    const { root } = property ?? variable;
    counts.set(root, (counts.get(root) ?? 0) + 1);
    if (isMember(node.parent)) declared.add(root.name);
  }
  const internal = [...counts.keys()].filter(({ isKept, name }) => !isKept && declared.has(name));

  const chosen = new Map();
  for (const property of internal.sort((a, b) => counts.get(b) - counts.get(a))) {
    const taken = new Set(reserved);
    for (const others of property.neighbourhoods)
      for (const other of others) taken.add(chosen.get(other) ?? other.name);
    const short = SHORT_NAMES.find((name) => !taken.has(name));
    chosen.set(property, short);
  }
  return chosen;
}

function markedText({ node, property, variable }, marked) {
  if (!isShorthand(node)) return marked(property ?? variable);
  return [property, variable].map((named) => (named ? marked(named) : node.text)).join(': ');
}

const isShorthand = (node) =>
  node.parent.name === node && (ts.isShorthandPropertyAssignment(node.parent) || ts.isBindingElement(node.parent));

/** Loads the sources with the text of some nodes replaced, each with a map back to the file as it is written. */
function loaderOf(edits) {
  const sources = new Map();
  for (const [node, replacement] of edits) {
    if (ts.findAncestor(node.parent, (around) => edits.has(around))) continue;
    const { fileName, text } = node.getSourceFile();
    const path = resolve(fileName);
    if (!sources.has(path)) sources.set(path, new MagicString(text));
    const takesComma = replacement === '' && text[node.end] === ',';
    sources.get(path).update(node.getStart(), node.end + Number(takesComma), replacement);
  }

  function load({ path }) {
    const source = sources.get(path);
    if (!source) return undefined;
    const map = source.generateMap({ source: path, includeContent: true, hires: 'boundary' });
    return { contents: `${source}\n//# sourceMappingURL=${map.toUrl()}`, loader: 'ts' };
  }
  return { name: 'marked-sources', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) };
}

/** The files given, and all that they import. */
function importedFiles(checker, files) {
  const found = new Set(files);
  for (const { statements } of found) {
    for (const { moduleSpecifier } of statements) {
      const module = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier);
      for (const declaration of module?.declarations ?? []) found.add(declaration.getSourceFile());
    }
  }
  return found;
}
