import { correct, mistakes, table } from './samples.ts';

mistakes(
  'prose without its bar',
  table`
  The door opens.                                  ⇒ 1 "| The door opens."
  The door opens                                   ⇒ 1 "| The door opens"
  the door opens                                   ⇒ 1 "| the door opens"
  Hello                                            ⇒ 1 "| Hello"
  Hello!                                           ⇒ 1 "| Hello!"
  No.                                              ⇒ 1 "| No."
  Hello, world!                                    ⇒ 1 "| Hello, world!"
  Who goes there?                                  ⇒ 1 "| Who goes there?"
  What?!                                           ⇒ 1 starts with |
  Wait... what was that?                           ⇒ 1 starts with |
  Wait...                                          ⇒ 1 starts with |
  ...                                              ⇒ 1 starts with |
  ...and then nothing.                             ⇒ 1 starts with |
  Well, well, well.⏎| Next.                        ⇒ 1 starts with |
  It's 5 o'clock, and "nobody" has come.           ⇒ 1 starts with |
  'Tis the season.                                 ⇒ 1 starts with |
  10 years later.                                  ⇒ 1 starts with |
  3 Days Later                                     ⇒ 1 starts with |
  She waves (slowly) and leaves.                   ⇒ 1 starts with |
  She waves (slowly⏎| Next.                        ⇒ 1 starts with |
  (She waves.)                                     ⇒ 1 starts with |
  [She waves]                                      ⇒ 1 starts with |
  *sighs*                                          ⇒ 1 starts with |
  It is *very* dark.                               ⇒ 1 starts with |
  It is <b>very</b> dark.                          ⇒ 1 starts with |
  You have {gold} coins.                           ⇒ 1 "| You have {gold} coins."
  {gold} coins are left.                           ⇒ 1 starts with |
  That costs $5, or 50% more.                      ⇒ 1 starts with |
  A well-known, half-baked plan.                   ⇒ 1 starts with |
  Salt & pepper; nothing else.                     ⇒ 1 starts with |
  Mr. Smith is in room #4.                         ⇒ 1 starts with |
  He left. She stayed.                             ⇒ 1 starts with |
  The sign says this:                              ⇒ 1 starts with |
  THE END                                          ⇒ 1 starts with |
  Chapter 1                                        ⇒ 1 starts with |
  if only she knew.                                ⇒ 1 starts with |
  If you say so                                    ⇒ 1 starts with |
  Let me go                                        ⇒ 1 starts with |
  Return to the ship.                              ⇒ 1 starts with |
  show me the way.                                 ⇒ 1 starts with |
  "Hello there."⏎| Next.                           ⇒ 1 "| Hello there."
  "Hello there."                                   ⇒ 1 "| Hello there."
  "Hello," she said.                               ⇒ 1 starts with |
  She said, "Hello."                               ⇒ 1 starts with |
  She said "hello"                                 ⇒ 1 starts with |
  "I never finish⏎| Next.                          ⇒ 1 starts with |
  “Hello,” she said.                               ⇒ 1 starts with |
  “Hello there”                                    ⇒ 1 starts with |
  *| Knock.⏎⇥Nobody answers.                       ⇒ 2 "| Nobody answers."
  :@$inn⏎⇥The inn is full.                         ⇒ 2 starts with |
  :$inn⏎⇥"The inn is full."⏎inn!                   ⇒ 2 starts with |
  | A line that goes on⏎over two lines.            ⇒ 2 starts with |
  The door opens. // at last                       ⇒ 1 starts with |
  The door opens. #creak                           ⇒ 1 starts with |
  You go down. -> cellar                           ⇒ 1 starts with |
  > You look around.                               ⇒ 1 starts with |
  The door opens. |                                ⇒ 1 starts with |
  Score = high, they said.                         ⇒ 1 starts with |
  (sighs)                                          ⇒ 1 starts with |
`,
);

mistakes(
  'prose in other languages',
  table`
  La porte s’ouvre.                                ⇒ 1 starts with |
  Qui va là⍽?                                      ⇒ 1 starts with |
  Ça alors !                                       ⇒ 1 starts with |
  «⍽Bonjour⍽», dit-elle.                           ⇒ 1 starts with |
  — Bonjour, dit-elle.                             ⇒ 1 starts with |
  ¿Quién anda ahí?                                 ⇒ 1 starts with |
  ¡Hola!                                           ⇒ 1 starts with |
  „Guten Tag“, sagte sie.                          ⇒ 1 starts with |
  Дверь открывается.                               ⇒ 1 starts with |
  Η πόρτα ανοίγει                                  ⇒ 1 starts with |
  门开了。                                         ⇒ 1 starts with |
  你好，世界！                                     ⇒ 1 starts with |
  「こんにちは」                                   ⇒ 1 starts with |
  ドアが開く                                       ⇒ 1 starts with |
  문이 열린다.                                     ⇒ 1 starts with |
  من هناك؟                                         ⇒ 1 starts with |
  הדלת נפתחת.                                      ⇒ 1 starts with |
  दरवाज़ा खुलता है।                                   ⇒ 1 starts with |
  ประตูเปิดออก                                       ⇒ 1 starts with |
`,
);

mistakes(
  'a speaker without the bar',
  table`
  Mae: Hello there.                                ⇒ 1 "| Mae: Hello there."
  Mae: Hello                                       ⇒ 1 "| Mae: Hello"
  Mae: Hi!                                         ⇒ 1 "| Mae: Hi!"
  mae: hello there                                 ⇒ 1 "| mae: hello there"
  MAE: Who, me?                                    ⇒ 1 "| MAE: Who, me?"
  Mae: "Hello there."⏎| Next.                      ⇒ 1 "| Mae: Hello there."
  Mae: "Hello"                                     ⇒ 1 "| Mae: Hello"
  Mae: “Hello there.”                              ⇒ 1 "speakers"
  Old Tom: You owe me {gold} coins.                ⇒ 1 list "Old Tom"
  Dr. Oake: Sit down.                              ⇒ 1 list "Dr. Oake"
  Mae (whispering): Over here.                     ⇒ 1 list "Mae"
  Zoé : Bonjour !                                  ⇒ 1 list "Zoé"
  小明：你好。                                     ⇒ 1 list "小明"
  Mae: You have {$gold} coins. #line:a1            ⇒ 1 starts with |
  Mae: | Hello.⏎| Next.                            ⇒ 1 "| Mae: Hello."
  Mae:⏎⇥| Hello.                                   ⇒ 1 speaker: "Mae" #
  speaker: Ada #⏎⇥| Hi.                            ⇒ 1 quotes
  mood: calm #⏎⇥| Hi.                              ⇒ 1 quotes
  :@hero = Ada                                     ⇒ 1 quotes
  if(mood == happy)⏎⇥| Hi.                         ⇒ 1 quotes
`,
);

mistakes(
  'a bar in the wrong place',
  table`
  |* Knock.                                        ⇒ 1 "*| Knock."
  |*Knock.⏎⇥| Nobody answers.                      ⇒ 1 "*| Knock."
  | * Knock.⏎⇥| Nobody answers.                    ⇒ 1 "*| Knock."
  || Hello.                                        ⇒ 1 "| Hello."
  | Left | right                                   ⇒ 1 \|
  | ---                                            ⇒ 1 without the |
  >| Knock                                         ⇒ 1 "*| Knock"
  1| Knock                                         ⇒ 1 "*| Knock"
  --- next                                         ⇒ 1 stands alone
`,
);

mistakes(
  'what a word processor does',
  table`
  *| Knock.⏎*| Leave.⏎—⏎| After.                   ⇒ 3 "---"
  –                                                ⇒ 1 "---"
  —-                                               ⇒ 1 "---"
  –––                                              ⇒ 1 "---"
  --⏎| After.                                      ⇒ 1 "---"
  ----⏎| After.                                    ⇒ 1 "---"
  ___                                              ⇒ 1 "---"
  * * *                                            ⇒ 1 "---"
  …                                                ⇒ 1 starts with |
  Wait…                                            ⇒ 1 starts with |
  • Knock.                                         ⇒ 1 "*| Knock."
  •| Knock.⏎⇥| Nobody answers.                     ⇒ 1 "*| Knock."
  •⇥| Knock.                                       ⇒ 1 "*| Knock."
  1. Knock.                                        ⇒ 1 "*| Knock."
  2) Leave                                         ⇒ 1 "*| Leave"
  → cellar                                         ⇒ 1 go to(cellar)
  –> cellar                                        ⇒ 1 go to(cellar)
  ｜ Hello.                                        ⇒ 1 only looks like the |
  mood = “sad”                                     ⇒ 1 mood = "sad"
  mood = ‘sad’                                     ⇒ 1 mood = "sad"
  mood = « sad »                                   ⇒ 1 mood = "sad"
  mood = “sad, and tired”                          ⇒ 1 straight quotes
  mood = “Who, me?”                                ⇒ 1 straight quotes
  mood = "sad”                                     ⇒ 1 curly quote
  speaker: “Ada” #⏎⇥| Hi.                          ⇒ 1 speaker: "Ada" #
  :hero = “Ada”⏎| {hero}                           ⇒ 1 :hero = "Ada"
  gold –= 1                                        ⇒ 1 gold -= 1
  gold = gold – 1                                  ⇒ 1 gold = gold - 1
  gold = gold × 2                                  ⇒ 1 gold = gold * 2
  if(gold ≥ 3)⏎⇥| Rich.                            ⇒ 1 if(gold >= 3)
  if(gold ≠ 3)⏎⇥| Rich.                            ⇒ 1 if(gold != 3)
  if(gold⍽>⍽3)⏎⇥| Rich.                            ⇒ 1 no-break space
  gold⍽= 3                                         ⇒ 1 no-break space
  :coins⍽= 3⏎| {coins}                             ⇒ 1 special space
  :coins⍽=⍽3⏎| {coins}                             ⇒ 1 no-break space
  *| Knock.⏎⍽⍽| Nobody answers.                    ⇒ 2 no-break space
  If(met)⏎⇥| Hi.⏎else!⏎⇥| Who?                     ⇒ 1 differ only in case
  if(met)⏎⇥| Hi.⏎Else!⏎⇥| Who?                     ⇒ 3 differ only in case
  Gold += 1                                        ⇒ 1 differ only in case
  Cellar!                                          ⇒ 1 differ only in case
  ---⍽⏎| After.                                    ⇒ 1 no-break space
`,
);

mistakes(
  'code that is not taken for prose',
  table`
  1 ? 2                                            ⇒ 1 means nothing in code
  ring bell!                                       ⇒ 1 "host"
  jingle(2)                                        ⇒ 1 "host"
  celar!                                           ⇒ 1 did you mean "cellar"
  :$the old mill⏎⇥| Dust.⏎the old mil!             ⇒ 3 did you mean "the old mill"
  | Salt and pepper, or not: {glod}.               ⇒ 1 did you mean "gold"
  :salt and pepper = true⏎if(salt and pepper & ghost)⏎⇥| Hi. ⇒ 2 "ghost" is not defined
  coins = 3⏎| {coins}⏎coins += 1                   ⇒ 1 ":coins = …"
  :coins = 3⏎| {coisn}                             ⇒ 2 did you mean "coins"
  | {coins}⏎:coins = 3                             ⇒ 1 not defined yet
`,
);

correct(
  'lines that only look like prose',
  table`
  :$The End⏎⇥| Bye.⏎The End!
  :@$title⏎⇥"The End."⏎| {title!}
  :@$pair⏎⇥Mae: "Hello."⏎print(pair!)
  |*sighs* Fine.
  | * one item of a list
  | “Well…” — she said – twice.
`,
);

mistakes(
  'a call with a stray sign, which is no prose',
  table`
  :$the fog⏎⇥| Grey.⏎the fog! ~ ⇒ 3 ~
`,
);
