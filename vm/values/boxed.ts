/** The base of every value that is not a JavaScript primitive. A host sees one as an opaque handle. */
export abstract class Boxed {
  /** Set by the printer, which has to know every subclass and so cannot be imported from here. */
  static print: (value: Boxed) => string;

  toString(): string {
    return Boxed.print(this);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Tells values apart faster than `instanceof`. Primitives have kinds too, so that dispatch can key on one number. */
export const enum Kind {
  Nil = 1,
  False,
  True,
  Number,
  String,
  Text,
  Symbol,
  Anchor,
  Pair,
  Tuple,
  List,
  Struct,
  Table,
  Closure,
  Native,
  Overload,
  Environment,
  Quote,
  Return,
  Typed,
}
