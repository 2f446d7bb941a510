import { describe, expect, test } from 'vitest';
import { anselme, folderWith } from '../../../support/command.ts';
import { found } from '../helpers.ts';
import { correct, mistakes, table } from './samples.ts';

correct(
  'lines that wait for the pick',
  table`
  *| Wave.⏎⇥met = true⏎*| Hide.⏎| You are {say if(met, "seen", "safe")}.
  *| Pay.⏎⇥gold -= 1⏎*| Leave.⏎| {gold} {cycle["left", "to go"]}.
  *| Pay.⏎⇥gold -= 1⏎*| Leave.⏎| {vary["Only {gold}", "Just {gold}"]}.
  *| Pay.⏎⇥gold -= 1⏎*| Leave.⏎once(| {gold} {next["left", "to go"]}.)
  *| Pay.⏎⇥gold -= 1⏎*| Leave.⏎glue!⏎| and keep {gold}.
  *| Wave.⏎⇥met = true⏎*| Hide.⏎say if(met, | Seen. |, | Safe. |)⏎| {gold}⏎met = false
  *| Wave.⏎⇥met = true⏎*| Hide.⏎mood: "calm" #⏎⇥| You are {say if(met, "seen", "safe")}.
`,
);

mistakes(
  'lines that do not wait for the pick',
  table`
  *| Pay.⏎⇥gold -= 1⏎*| Leave.⏎once(| {gold} left.)                          ⇒ 4 reads "gold"
  *| Wave.⏎⇥met = true⏎*| Hide.⏎mood = say if(met, "seen", "safe")⏎| Done.   ⇒ 4 reads "met"
`,
);

mistakes(
  'speakers',
  table`
  Berta: Hello                    ⇒ 1 Write "| Berta: Hello".
  Berta: Is it you, then?         ⇒ 1 Write "| Berta: Is it you, then?".
  Berta "Hello"                   ⇒ 1 Write "| Berta: Hello".
  Berta: | Hello                  ⇒ 1 Write "| Berta: Hello".
  Mae: Hello                      ⇒ 1 list "Mae"
  | ivo: Hello.                   ⇒ 1 did you mean "Ivo"
  | Berto: Hello.                 ⇒ 1 did you mean "Berta"
`,
);

correct('short names of speakers', table`| Ivo: Tea?⏎| Ivy: Yes.`);

mistakes(
  'visits under a menu',
  table`
  *| A⏎⇥#a⏎⇥| Hm.⏎*| B⏎if(visited(#a))⏎⇥| Chose A.                     ⇒ 5 misses the visit on line
  *| Down.⏎⇥cellar!⏎*| Stay.⏎| Down {visits(cellar)} times.             ⇒ 4 asks "visits"
  :$inn⏎⇥#bar⏎⇥| Ale.⏎*| In.⏎⇥inn!⏎*| On.⏎if(visited(inn, #bar))⏎⇥| Hic. ⇒ 7 asks "visited"
  :$home⏎⇥if(visited(cellar))⏎⇥⇥| Dusty.⏎*| Down.⏎⇥cellar!⏎*| Stay.⏎home! ⇒ 7 asks "visited"
  | {visits(cellar)}⏎*| Quit.⏎⇥end story!⏎*| On.⏎cellar!                ⇒ 5 counts a visit
  *| Ask.⏎⇥| {visits(cellar)}⏎*| On.⏎cellar!                            ⇒ 4 counts a visit
  *| A⏎*| B⏎#after⏎| {visits(#after)}                                   ⇒ 3 passed and counted
`,
);

correct(
  'visits that are read in time',
  table`
  *| A⏎⇥#a⏎⇥| Hm.⏎*| B⏎---⏎if(visited(#a))⏎⇥| Chose A.
  *| A⏎⇥#a⏎⇥| Hm.⏎*| B⏎| {say if(visited(#a), "A", "B")}.
  #top⏎*| A⏎⇥#a⏎⇥go to(#top)⏎*| B⏎if(visited(#a))⏎⇥| Chose A.
  #top⏎*| A⏎⇥#a⏎⇥| Hm.⏎if(visited(#a))⏎⇥*| Again.⏎go to(#top)
  *| A⏎⇥| Hm.⏎*| B⏎if(visited(cellar))⏎⇥| Dusty.
  *| Quit.⏎⇥end story!⏎*| On.⏎cellar!
  | {visits(cellar)}⏎*| A⏎⇥| Hm.⏎*| B⏎cellar!
  :$topics⏎⇥*| Rain.⏎| {visits(topics)}⏎*| Quit.⏎⇥end story!⏎topics!
`,
);

mistakes(
  'counts as ink and Yarn have them',
  table`
  #top⏎if(#top)⏎⇥| Again.                          ⇒ 2 "visited(#top)"
  #top⏎if(met & !#top)⏎⇥| New.                     ⇒ 2 "visited(#top)"
  #top⏎| Seen {#top} times.                        ⇒ 2 "{visits(#top)}"
  if(visited(cellar) == 0)⏎⇥| New.                 ⇒ 1 "!visited(cellar)"
  if(visited(cellar) > 1)⏎⇥| Again.                ⇒ 1 "visits(cellar)"
  if(met == 1)⏎⇥| Again.                           ⇒ 1 never a number
  if(visits(cellar) == true)⏎⇥| Again.             ⇒ 1 "visits(cellar) > 0"
  :@$inn⏎⇥if(visited(inn))⏎⇥⇥| Again.              ⇒ 2 "visits(inn) > 1"
  :@$inn⏎⇥| {say if(!visited(inn), "New.")}        ⇒ 2 "visits(inn) == 1"
  :@$inn⏎⇥if(visits(inn) == 0)⏎⇥⇥| New.            ⇒ 2 present visit counts
  #top⏎| One.⏎#top⏎| Two.                          ⇒ 3 label #top
  *| A⏎⇥#same⏎*| B⏎⇥#same⏎go to(#same)             ⇒ 4 label #same
  | You have \${gold}.                             ⇒ 1 "{gold}"
  | You pay, \${mood}.                             ⇒ 1 "{mood}"
  *| {say if(met, "Wave.")}⏎*| Leave.              ⇒ 1 "if(met)"
  once choice(| {say if(met, "Wave.", "")})        ⇒ 1 with no words
`,
);

correct(
  'counts and words that are as meant',
  table`
  :@$inn⏎⇥if(visits(inn) > 1 & visited(cellar) == false)⏎⇥⇥| Again.
  :@$inn⏎⇥if(visited(inn, #bar))⏎⇥⇥| Again.⏎⇥#bar⏎⇥| Ale.
  :@$inn⏎⇥#top⏎⇥go to(#top)⏎:@$shop⏎⇥#top⏎⇥go to(#top)
  | That costs \${gold}.
  *| {say if(met, "Wave.", "Stare.")}⏎*| Leave{say if(met, " her")}.
  | {cycle["1", 2]} {vary[1, 2]} {next[mood, "sad"]}
`,
);

mistakes(
  'what would fail as the story plays',
  table`
  :$inn⏎⇥:ale = 1⏎⇥#bar⏎⇥| {ale}⏎go to(inn, from=#bar)               ⇒ 4 skips its definition
  if(met)⏎⇥go to(#bar)⏎:ale = 1⏎#bar⏎| {ale}                          ⇒ 5 skips its definition
  *| Skip.⏎⇥go to(#bar)⏎*| Stay.⏎---⏎:ale = 1⏎#bar⏎ale += 1⏎| {ale}   ⇒ 7 skips its definition
  *| A⏎⇥go to(#bar)⏎*| B⏎⇥:ale = 1⏎⇥#bar⏎⇥| {ale}                     ⇒ 6 skips its definition
  :$inn⏎⇥| Hi.⏎:$inn⏎⇥| Ho.⏎go to(inn)                                ⇒ 3 same parameters
  :$f(n::is number) 1⏎:$f(n) 2⏎:$f(n::is number) 3⏎f(1)               ⇒ 3 same parameters
  leave scene!⏎| More.                                                ⇒ 1 in no scene
  *| Go.⏎⇥leave scene!                                                ⇒ 2 in no scene
  | {cycle[1, 2]}                                                     ⇒ 1 in quotes
  | {next[gold, 2]}                                                   ⇒ 1 in quotes
`,
);

correct(
  'jumps that skip nothing of use',
  table`
  :ale = 1⏎#bar⏎| {ale}⏎*| More.⏎⇥go to(#bar)
  if(met)⏎⇥go to(#bar)⏎:ale = 1⏎| {ale}⏎#bar⏎| Out.
  if(met)⏎⇥go to(#bar)⏎#bar⏎:ale = 1⏎| {ale}
  *| Skip.⏎⇥go to(#bar)⏎*| Stay.⏎:ale = 1⏎#bar⏎| {ale}
  if(met)⏎⇥go to(#bar)⏎:ale = 1⏎if(gold > 9)⏎⇥#bar⏎⇥end story!⏎| {ale}
  :ale = 1⏎:$inn⏎⇥#bar⏎⇥| {ale}⏎go to(inn, from=#bar)
  :$inn⏎⇥| Hi.⏎:$inn(who)⏎⇥| Ho, {who}.⏎inn!
  :@inn = "inn"!script⏎⇥*| Go.⏎⇥⇥leave scene!
`,
);

mistakes(
  'places and words that are written as elsewhere',
  table`
  #attic⏎*| Up.⏎⇥go to(attic)                                ⇒ 3 "go to(#attic)"
  #attic⏎| {visits(attic)}                                   ⇒ 2 "visits(#attic)"
  go to(#cellar)                                             ⇒ 1 "go to(cellar)"
  :$inn⏎⇥#bar⏎⇥| Ale.⏎go to(inn.bar)                         ⇒ 4 "go to(inn, from=#bar)"
  :$inn⏎⇥#bar⏎⇥| Ale.⏎| {visits(inn.bar)}                    ⇒ 4 "visits(inn, #bar)"
  :$inn⏎⇥#bar⏎⇥| Ale.⏎go to(inn, #bar)                       ⇒ 4 "go to(inn, from=#bar)"
  go to(END)                                                 ⇒ 1 "end story!"
  go to(DONE)                                                ⇒ 1 "end story!"
  :@inn = "inn"!script⏎⇥#bar!checkpoint⏎⇥*| More.⏎⇥⇥go to(#bar) ⇒ 4 is a checkpoint
  cue(rumble, 2)                                             ⇒ 1 put it in quotes
  | Home{say if(met, soaked, dry)}.                          ⇒ 1 put it in quotes
  | It is {cycle[red, green]}.                               ⇒ 1 put it in quotes
  | It is {cycle("a", "b")}.                                 ⇒ 1 cycle["a", "b"]
  | It is {vary("a")}.                                       ⇒ 1 square brackets
`,
);

mistakes(
  'one message for one mistake',
  table`
  :$inn⏎⇥| Ale.⏎*| Enter -> inn                      ⇒ 3 "go to(inn)"
  :coins = 1⏎*| Buy <<if $coins > 0>>                ⇒ 2 "if(coins > 0)"
  :coins = 1⏎if(coins = 2)⏎⇥| Two.                   ⇒ 2 "coins == …"
  :coins = 1⏎| You have $coins.                      ⇒ 2 "{coins}"
  :@$a⏎⇥go to(next)⏎:$next⏎⇥| On.                    ⇒ 2 yours is defined later
  :@$a⏎⇥floor!⏎:$floor⏎⇥| On.                        ⇒ 2 yours is defined later
  go to(floor)                                       ⇒ 1 no scene "floor"
  go to(inn)⏎:$inn⏎⇥| Ale.                           ⇒ 1 not defined yet
  #top:⏎| Again.⏎go to(#top)                         ⇒ 1 no colon
  /// See https://example.com/page⏎| Hi.             ⇒ 1 even in a URL
  gold = 1 // see http://example.com/a?b=1           ⇒ 1 even in a URL
  // too curt // ask the editor⏎| Hi.                ⇒ 1 A second //
`,
);

correct(
  'comments',
  table`
  /* See https://example.com/page */⏎| Hi.
  // first // gold = 1
`,
);

test('a backslash keeps a dollar sign', () => expect(found(':gold = 1\n| You have \\${gold}.')).toBe(''));

describe('whole stories', () => {
  const SCENES = ':$inn\n\t| Ale.\n\tgo to(road)\n:$road\n\t| Dust.\n\tgo to(inn)\n';

  test('a story that starts no scene gets one warning', () => {
    expect(found(SCENES)).toBe('1 never-started');
    expect(found(':@gold = 1\n:$inn\n\t| Ale.\n:$start\n\tinn!')).toBe('4 never-started');
  });

  test('a story that starts itself, or that the game can start, gets none', () => {
    for (const end of ['go to(inn)', ':@$start() inn!', ':@places = [inn]']) expect(found(SCENES + end)).toBe('');
    expect(found(SCENES.replace(':$', ':@$'))).toBe('');
    expect(found(SCENES, { host: ['inn'] })).toBe('');
  });

  test('included files cannot export the same scene', () => {
    const inn = ':@$inn\n\t| Ale.\n';
    expect(found({ 'main.ans': `include("b.ans")\n${inn}inn!`, 'b.ans': inn })).toBe('2 already-defined!');
  });

  test('an include without its ending gets one message, which has the name of the file', () => {
    const cwd = folderWith({ 'main.ans': 'include("b")\ngo to(inn)', 'b.ans': ':@$inn\n\t| Ale.' });
    const messages = JSON.parse(anselme(['check', '--json', 'main.ans'], { cwd }).stdout).map(({ message }) => message);
    expect(messages).toEqual([expect.stringContaining('did you mean "b.ans"?')]);
  });
});
