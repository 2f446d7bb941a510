/** Of files that include each other, the one of lowest rank is taken for the main one, unless the config names another. */
export function mainRank(path: string): number {
  return path.split(/[/\\]/).length - (/\bmain\.ans$/i.test(path) ? 0.5 : 0);
}
