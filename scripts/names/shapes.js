/**
 * Works out which properties must have the same name, and which must have different ones.
 *
 * A shape is the outline of a type: its names, the file that declares each, and what each can hold. TypeScript lets an
 * object be seen as any type that it fits. Among all the shapes that one object fits, internal properties that are
 * spelled alike are one property, and the others must stay apart. That alone would keep far too many names, since most
 * objects fit some public type, so a property is one with an exposed one only where flows.js has merged them.
 */
import ts from 'typescript';
import { isExternal, membersOf } from './types.js';

/** A property of one shape. Those that must be named alike are merged, as in a union-find structure. */
class Property {
  #parent = this;
  /** Whether any code reads or writes it through this shape, as opposed to only declaring it there. */
  isAccessed = false;
  /** Of a root: whether it keeps its name, and for each object that may be asked for it, all that it may be asked for. */
  isKept = false;
  neighbourhoods = [];
  /** Whether code assigns it through this shape, and through any shape that the same object may be seen as. */
  isWritten = false;
  mayChange = false;

  constructor({ name, types, isOptional, isReadonly }) {
    Object.assign(this, { name, types, isOptional, isReadonly });
  }

  get root() {
    return this.#parent === this ? this : (this.#parent = this.#parent.root);
  }

  keep() {
    this.isAccessed = this.root.isKept = true;
  }

  merge({ root }) {
    this.root.isKept ||= root.isKept;
    root.#parent = this.root;
  }
}

export class Shapes {
  #byOutline = new Map();
  #byType = new Map();
  /** The instances of a generic type, and the copies that a spread makes, have properties of one declaration. */
  #byDeclaration = new Map();

  constructor(checker) {
    this.checker = checker;
  }

  /** The shape of each member of a union, or the one shape of another type. */
  of(type) {
    if (!this.#byType.has(type)) {
      const apparent = this.checker.getApparentType(type);
      const shapes = apparent.isUnion()
        ? apparent.types.flatMap((member) => this.of(member))
        : [this.#shapeOf(apparent)];
      this.#byType.set(type, shapes);
    }
    return this.#byType.get(type);
  }

  /** The property that `name` stands for on a value of this type, if the type has one. */
  property(type, name, isAccess = false) {
    const all = this.#propertiesOf(type, name);
    for (const property of all) {
      property.isAccessed ||= isAccess;
      all[0].merge(property);
    }
    return all[0];
  }

  /** Notes that code gives a property another value than its object was made with. */
  write(type, name) {
    for (const property of this.#propertiesOf(type, name)) property.isWritten = property.isAccessed = true;
  }

  /** Whether a property keeps its value for good. Only its type can say so if code outside the package sees it. */
  isConstant(type, name) {
    const all = this.#propertiesOf(type, name);
    const isSteady = ({ isWritten, mayChange, isReadonly, root }) =>
      !isWritten && !mayChange && (isReadonly || !root.isKept);
    return all.length > 0 && all.every(isSteady);
  }

  /** Whether a type, or a member of it, has properties and requires none. */
  isPartial(type) {
    return this.of(type).some(({ properties }) => properties.size > 0 && [...properties.values()].every(isOptional));
  }

  /** Notes that the package's code may hold an object of this type. */
  meet(type) {
    for (const shape of this.of(type)) shape.isMet = true;
  }

  /** Notes that an object of one type is cast to another or copied into it, with any properties that its type hides. */
  convert(from, to) {
    for (const shape of this.of(from)) for (const target of this.of(to)) shape.conversions.add(target);
  }

  /** Whether an object of either type may be seen as the other. */
  areAlike(a, b) {
    const [[one], [other]] = [this.of(a), this.of(b)];
    return fits(this.checker, one, other) || fits(this.checker, other, one);
  }

  /** Merges the properties, and fills in their neighbourhoods. Call it once every type has been seen. */
  relate() {
    const shapes = [...this.#byOutline.values()];
    // Comparing all pairs would take too long, so each shape is filed under one name that it requires, or under none.
    const byRequired = new Map();
    for (const shape of shapes.filter(hasEffectAsView)) {
      const name = [...shape.properties.values()].findLast((property) => !property.isOptional)?.name;
      if (!byRequired.has(name)) byRequired.set(name, []);
      byRequired.get(name).push(shape);
    }
    const viewsOf = (shape) =>
      (shape.views ??= [undefined, ...shape.properties.keys()]
        .flatMap((name) => byRequired.get(name) ?? [])
        .filter((view) => fits(this.checker, shape, view)));
    const neighbourhoods = shapes.filter(({ isMet }) => isMet).map((shape) => mergeAround(shape, viewsOf));
    for (const neighbourhood of neighbourhoods) {
      const roots = neighbourhood.map(({ root }) => root);
      for (const root of roots) root.neighbourhoods.push(roots);
    }
  }

  #propertiesOf(type, name) {
    return this.of(type).flatMap(({ properties }) => properties.get(name) ?? []);
  }

  #shapeOf(type) {
    const members = type.getProperties().map((symbol) => ({
      name: symbol.name,
      file: symbol.declarations?.[0]?.getSourceFile().fileName,
      types: membersOf(this.checker.getTypeOfSymbol(symbol)).filter(({ flags }) => !(flags & ts.TypeFlags.Nullable)),
      isOptional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
      isReadonly: symbol.declarations?.every(isOwnReadonly) ?? false,
    }));
    const outline = members
      .map(({ name, file, types, isOptional, isReadonly }) => [
        name,
        file,
        isOptional,
        isReadonly,
        types.map((each) => outlineOf(this.checker, each)),
      ])
      .join(' ');
    if (!this.#byOutline.has(outline)) {
      const properties = new Map(members.map((member) => [member.name, new Property(member)]));
      this.#byOutline.set(outline, { properties, conversions: new Set(), isMet: false, views: undefined });
    }
    const shape = this.#byOutline.get(outline);
    for (const { name, declarations = [] } of type.getProperties()) {
      const property = shape.properties.get(name);
      for (const declaration of declarations) {
        this.#byDeclaration.get(declaration)?.merge(property);
        this.#byDeclaration.set(declaration, property);
      }
    }
    return shape;
  }
}

const hasEffectAsView = ({ properties, conversions }) =>
  conversions.size > 0 || [...properties.values()].some(({ isAccessed }) => isAccessed);

/** Gives all the properties that an object of this shape may have or be asked for. It merges internal namesakes. */
function mergeAround(shape, viewsOf) {
  const byName = new Map();
  const add = (property) => byName.get(property.name)?.push(property) ?? byName.set(property.name, [property]);
  const forms = new Set([shape]);
  for (const form of forms) {
    form.properties.forEach(add);
    for (const { properties, conversions } of viewsOf(form)) {
      for (const property of properties.values()) if (property.isAccessed) add(property);
      // Every object fits a type that requires nothing, but TypeScript asks for a property in common.
      if (conversions.size > 0 && [...properties.keys()].some((name) => form.properties.has(name)))
        conversions.forEach((to) => forms.add(to));
    }
  }
  return [...byName.values()].flatMap((namesakes) => {
    const isWritten = namesakes.some((property) => property.isWritten);
    for (const property of namesakes) property.mayChange ||= isWritten;
    const [internal, ...others] = namesakes.filter(({ root }) => !root.isKept);
    for (const other of others) internal.merge(other);
    return [internal ?? [], namesakes.find(({ root }) => root.isKept) ?? []].flat();
  });
}

/** Whether an object of one shape may be seen as another. This allows all that TypeScript does, and a little more. */
function fits(checker, { properties }, view) {
  for (const { name, isOptional } of view.properties.values()) if (!isOptional && !properties.has(name)) return false;
  return [...view.properties.values()].every(({ name, types }) => {
    const own = properties.get(name)?.types ?? [];
    return own.length === 0 || types.length === 0 || own.some((a) => types.some((b) => mayOverlap(checker, a, b)));
  });
}

/** Whether one value may be of both types, neither of which is a union. */
function mayOverlap(checker, a, b) {
  if ((sortsOf(a) & sortsOf(b)) === 0) return false;
  if (a.isStringLiteral() && b.isStringLiteral()) return a.value === b.value;
  const isArrayBeside = (list, other) =>
    checker.isArrayType(list) && isDefinite(other) && !isExternal(other.symbol.declarations[0]);
  const isComparable = (isDefinite(a) && isDefinite(b)) || isArrayBeside(a, b) || isArrayBeside(b, a);
  return !isComparable || checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
}

/** Whether a type is named and has no parameter left to fill in, so that TypeScript's own comparison holds for it. */
function isDefinite({ flags, symbol, target, aliasSymbol, aliasTypeArguments }) {
  if (aliasSymbol?.name === 'Record') return aliasTypeArguments.every((type) => type.flags & ts.TypeFlags.Intrinsic);
  const isDeclared = flags & ts.TypeFlags.Object && symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  return isDeclared && !target?.typeParameters?.length;
}

/** All that `mayOverlap` asks of a type. */
function outlineOf(checker, type) {
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  return isDefinite(type) ? `#${type.id}` : `${sortsOf(type)}${checker.isArrayType(type) ? '[]' : ''}`;
}
const isOptional = (property) => property.isOptional;
const isOwnReadonly = (node) => !isExternal(node) && ts.isDeclarationReadonly(node);

const [STRING, NUMBER, BOOLEAN, OBJECT] = [1, 2, 4, 8];
const ANYTHING = STRING | NUMBER | BOOLEAN | OBJECT;

/** The sorts of value that a type allows, as a bit set. */
function sortsOf(type) {
  if (type.flags & ts.TypeFlags.StringLike) return STRING;
  if (type.flags & ts.TypeFlags.NumberLike) return NUMBER;
  if (type.flags & ts.TypeFlags.BooleanLike) return BOOLEAN;
  if (!(type.flags & ts.TypeFlags.Object)) return ANYTHING;
  // A primitive fits an object type too, if it has all that the type requires, as a string fits `ArrayLike`.
  const excludesPrimitives = ({ name, flags }) =>
    !(flags & ts.SymbolFlags.Optional) &&
    !name.startsWith('__@') &&
    !(name in String.prototype || name in Number.prototype);
  return type.getCallSignatures().length > 0 || type.getProperties().some(excludesPrimitives) ? OBJECT : ANYTHING;
}
