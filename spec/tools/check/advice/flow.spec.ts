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
