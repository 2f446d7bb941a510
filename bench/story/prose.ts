// Seeded prose. It keeps clear of the punctuation that Anselme, ink or Yarn would read as markup.

const list = (items: string): string[] => items.trim().split(/\s*[;\n]\s*/);

const PHRASES: Record<string, string[]> = {
  speaker: list('Mara; Osric; Tamsin; Bellweather; Ilse; Corvin; Wren; Dunstan; Petra; Halloran; Yusuf; Nell'),
  mood: list('calm; wary; amused; angry; tired; hopeful'),
  person: list(`the ferryman; my sister; the old warden; your captain; a tinker; the miller's boy; the abbess
    that clerk; the toll keeper; a stranger; the widow Ash; our cook; the surveyor; his apprentice; the magistrate`),
  thing: list(`lantern; ledger; key; map; letter; compass; kettle; rope; coat; bell; seal; knife; flask; saddle
    ring; crate; fiddle; almanac; mirror; basket; anchor; medal; blanket; spyglass; deed; whistle; boot; candle`),
  quality: list(`broken; borrowed; salt-stained; heavy; second; missing; painted; little; cursed; brass; damp
    stolen; patched; last; foreign; scorched; famous; crooked; spare; ancient`),
  place: list(`under the bridge; at the north gate; behind the chapel; on the last barge; in the orchard; by the weir
    beyond the marsh; in the cellar; near the lighthouse; at the crossroads; on the roof; inside the mill
    along the towpath; below the cliffs; outside the inn; among the reeds; in the market; up in the loft`),
  time: list(`before dawn; last winter; after the flood; on market day; at low tide; years ago; during the storm
    around midnight; this morning; when the bells rang; at harvest; only yesterday; once the fog lifted`),
  did: list(`found; buried; sold; mended; hid; dropped; carried; burned; traded; forgot; guarded; weighed; lost
    copied; opened; claimed`),
  do: list('take; examine; return; hide; ask about; bargain for; leave; search for; repair; describe; steal; watch'),
  scenery: list(`rain drums on the shutters; a dog barks twice; the fire sinks low; gulls wheel overhead
    somebody coughs; the wind changes; a cart rattles past; smoke hangs in the air; the floor creaks; frost glitters`),
  aside: list(`believe me; if you must know; to be fair; mind you; between ourselves; as I recall; for what it's worth
    strange to say; well; listen; all the same; truth be told`),
  object: list('the <quality> <thing>; that <quality> <thing>; your <thing>; the <thing>; my <quality> <thing>'),
  narration: list(`<scenery>, and <person> looks at <object>.; <scenery> <place>.; you remember <object> <place>.
    <time>, someone <did> <object> <place>.; <scenery> while you <do> <object>.
    there is no sign of <object> <place>, though <person> <did> it <time>.`),
  speech: list(`<aside>, <person> <did> <object> <time>.; who <did> <object> <place>?; I <did> <object> <time>!
    why would <person> <do> <object>?; we should <do> <object> <place>. <Aside>, nobody else will.
    I never <did> <object>, <aside>.; it was <place>, <time>. Ask <person> if you doubt me.
    don't <do> <object> until <person> is safely <place>.`),
  personal: list(`<aside>, {hero}, <person> <did> <object>.; {hero}, will you <do> <object> <place>?
    {gold} coins won't buy <object> <place>.; with {gold} coins, {hero}, you could <do> <object>.`),
  choice: list('<do> <object>.; <do> <object> <place>.; tell <person> to <do> <object>.; say that you <did> <object>.'),
};

/** The Park-Miller generator. */
const MULTIPLIER = 48_271;
const MODULUS = 2 ** 31 - 1;

/** How often a sentence is redrawn before it is allowed to repeat an earlier one. */
const ATTEMPTS = 50;

function capitalize(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export class Prose {
  private readonly written = new Set<string>();

  constructor(private seed: number) {}

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    this.seed = (this.seed * MULTIPLIER) % MODULUS;
    return this.seed % count;
  }

  phrase(kind: string): string {
    const options = PHRASES[kind.toLowerCase()];
    const text = options[this.below(options.length)].replace(/<(\w+)>/g, (_, inner: string) => this.phrase(inner));
    return /^[A-Z]/.test(kind) ? capitalize(text) : text;
  }

  /** Sentences differ, as a real story's do: repeats would flatter a format that shares equal strings. */
  sentence(kind: 'narration' | 'speech' | 'personal' | 'choice'): string {
    let text = this.phrase(kind);
    for (let attempt = 0; attempt < ATTEMPTS && this.written.has(text); attempt++) text = this.phrase(kind);
    this.written.add(text);
    return capitalize(text);
  }
}
