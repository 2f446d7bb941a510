/**
 * A save keeps a script, a storylet or a key under the name that it had when it was first locked. A program lists the
 * names that differ from that now, each after one of these prefixes.
 */
export const enum Stored {
  Script = 's:',
  Storylet = 'l:',
  /** The other way round: the present name of a storylet, by its stored one. */
  StoryletName = 'n:',
  Once = 'o:',
  /** A whole persistent key, be it one that the library makes from a name. */
  Key = 'k:',
  /**
   * By a script's stored name, or by none for all other scripts: the present and the stored name of each checkpoint
   * that was renamed, as `now=stored,now=stored`. Neither separator can be in a name.
   */
  Checkpoints = 'c:',
}
