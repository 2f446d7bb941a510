/** Random stories as trees, edits to them, and what playing them shows. Every node runs at most once. */
let lastId = 0;
const node = (kind: string, more = {}) => ({ kind, id: ++lastId, wording: 0, children: [], ...more });

export function randomStory(random) {
  const scenes = [];
  const line = () => node('line', { shows: random(4) === 0 });
  const choice = (depth) => node('choice', { children: [line(), ...block(depth + 1)] });

  function item(depth) {
    const roll = random(depth > 2 ? 4 : 10);
    if (roll < 2) return [line(), node('flush')];
    if (roll < 3) return [line(), line()];
    if (roll < 4) return [node('count')];
    if (roll < 6) {
      const children = Array.from({ length: 2 + random(2) }, () => choice(depth));
      return [line(), node('menu', { children, pick: children[random(children.length)].id }), ...ending()];
    }
    const children = [line(), ...block(depth + 1)];
    if (roll < 8) return [node(['if', 'tags', 'for'][random(3)], { children })];
    const scene = node('scene', { isScript: random(2) === 0, children });
    scenes.push(scene);
    return [node('call', { scene: scene.id })];
  }

  // A menu is answered before whatever follows it runs.
  const ending = () => (random(2) ? [node('flush')] : [line()]);
  const block = (depth) => Array.from({ length: 1 + random(3) }, () => item(depth)).flat();
  const children = [...block(0), ...block(0), line(), node('flush')];
  return { children, scenes, constants: [] };
}

export function sourceOf({ children, scenes, constants }) {
  const indent = (lines) => lines.map((line) => `\t${line}`);
  const all = (nodes) => nodes.flatMap(linesOf);
  function linesOf({ kind, id, wording, shows, children, isScript, scene }) {
    const words = `${id} take ${wording}`;
    const head = {
      line: `| ${words}${shows ? ' {count}' : ''}`,
      choice: `*| ${words}`,
      flush: '---',
      count: 'count += 1',
      local: `:local ${id} = ${id}`,
      if: 'if(count >= 0)',
      tags: `mood:${id} #`,
      for: `for(:turn, [${id}])`,
      scene: isScript ? `:scene ${id} = "scene ${id}"!script` : `:$scene ${id}`,
      call: `scene ${scene}!`,
    }[kind];
    return kind === 'menu' ? all(children) : [head, ...indent(all(children))];
  }
  const added = constants.flatMap((id) => [`:constant ${id} = ${id}`, `:$helper ${id}(x) x + constant ${id}`]);
  const total = constants.map((id) => ` + helper ${id}(0) - ${id}`).join('');
  return [':count = 0', ...added, ...all(scenes), ...all(children), `count${total}`].join('\n');
}

/** The ids of the lines and picked choices that a whole play shows, in order. */
export function expectedIds({ children, scenes }) {
  const visit = (nodes) =>
    nodes.flatMap(({ kind, id, children, pick, scene }) => {
      if (kind === 'menu') return visit(children.filter((choice) => choice.id === pick));
      if (kind === 'call') return visit(scenes.find((known) => known.id === scene).children);
      return [...(kind === 'line' || kind === 'choice' ? [id] : []), ...visit(children)];
    });
  return visit(children);
}

export function nodesOf({ children, scenes }) {
  const visit = (parent) => parent.children.flatMap((child) => [{ parent, child }, ...visit(child)]);
  return [{ kind: 'file', children }, ...scenes].flatMap(visit);
}

const oneOf = (random, items) => items[random(items.length)];
const isKind =
  (kind) =>
  ({ child }) =>
    child.kind === kind;
const insert = (random, list, ...added) => list.splice(random(list.length + 1), 0, ...added);
const remove = ({ parent, child }) => parent.children.splice(parent.children.indexOf(child), 1);

/** Puts nodes somewhere before a block's last, and never between a menu and what ends it. */
function insertInBlock(random, story, ...added) {
  const spots = nodesOf(story).filter(
    ({ parent, child }) =>
      parent.kind !== 'menu' && parent.children[parent.children.indexOf(child) - 1]?.kind !== 'menu',
  );
  const { parent, child } = oneOf(random, spots);
  parent.children.splice(parent.children.indexOf(child), 0, ...added);
}

/** A line whose going leaves the events around it apart, and its block not empty. */
const isSpare = ({ parent, child }) =>
  child.kind === 'line' && parent.children[parent.children.indexOf(child) + 1]?.kind === 'line';

/** Each changes a story in place. None takes away a line in `shown`. Those that move lines give their ids. */
export const EDITS = {
  'reword some'(random, story) {
    for (const { child } of nodesOf(story)) if (random(4) === 0) child.wording++;
  },
  'reword all'(_, story) {
    for (const { child } of nodesOf(story)) child.wording++;
  },
  'change interpolations'(random, story) {
    for (const { child } of nodesOf(story)) if (random(4) === 0) child.shows = !child.shows;
  },
  'add a line': (random, story) => void insertInBlock(random, story, node('line')),
  'add a paragraph': (random, story) => void insertInBlock(random, story, node('line'), node('flush')),
  'add a local variable': (random, story) => void insertInBlock(random, story, node('local')),
  'add a constant and a function': (_, story) => void story.constants.push(++lastId),
  'add a scene': (random, story) => void insert(random, story.scenes, node('scene', { children: [node('line')] })),
  'add a choice'(random, story) {
    const menu = oneOf(random, nodesOf(story).filter(isKind('menu')))?.child;
    if (menu) insert(random, menu.children, node('choice', { children: [node('line')] }));
  },
  'remove a line'(random, story, shown) {
    const found = oneOf(
      random,
      nodesOf(story).filter((at) => isSpare(at) && !shown.includes(at.child.id)),
    );
    if (found) remove(found);
  },
  'remove a choice'(random, story) {
    const found = oneOf(
      random,
      nodesOf(story).filter(({ parent, child }) => parent.kind === 'menu' && parent.pick !== child.id),
    );
    if (found) remove(found);
  },
  'move a line'(random, story, shown) {
    const found = oneOf(
      random,
      nodesOf(story).filter((at) => isSpare(at) && !shown.includes(at.child.id)),
    );
    if (!found) return [];
    remove(found);
    insertInBlock(random, story, found.child);
    return [found.child.id];
  },
  'move a choice'(random, story) {
    const found = oneOf(random, nodesOf(story).filter(isKind('choice')));
    if (found) insert(random, found.parent.children, ...remove(found));
  },
  'move a scene'(random, { scenes }) {
    if (scenes.length > 0) insert(random, scenes, ...scenes.splice(random(scenes.length), 1));
  },
};
