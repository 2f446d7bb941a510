import { correct, mistakes, table } from './samples.ts';

mistakes(
  'a condition that is always true',
  table`
  if(gold)⏎⇥| Rich.                                ⇒ 1 "gold > 0"
  if(!gold)⏎⇥| Poor.                               ⇒ 1 "gold == 0"
  if(met & gold)⏎⇥| Rich.                          ⇒ 1 even 0
  if(met)⏎⇥| A⏎else if(gold - 5)⏎⇥| B              ⇒ 3 even 0
  if(gold % 2)⏎⇥| Odd.                             ⇒ 1 even 0
  while($gold)⏎⇥gold -= 1                          ⇒ 1 even 0
  gold & *| Pay.                                   ⇒ 1 even 0
  if(len(bag))⏎⇥| Heavy.                           ⇒ 1 "len(bag) > 0"
  if(bag!size)⏎⇥| Heavy.                           ⇒ 1 even 0
  if(rand(0, 1))⏎⇥| Heads.                         ⇒ 1 even 0
  if(0)⏎⇥| Never.                                  ⇒ 1 even 0
  :@keys = 0⏎keys += 1⏎if(keys)⏎⇥| Open.           ⇒ 3 even 0
  :&keys => "keys"!persist(0)⏎if(keys)⏎⇥| Open.    ⇒ 2 even 0
  if(persist("keys", 0))⏎⇥| Open.                  ⇒ 1 even 0
  :$keys() gold - 1⏎if(keys!)⏎⇥| Open.             ⇒ 2 even 0
  :inn = "inn"!script⏎⇥| Inn.⏎if(inn.run)⏎⇥| Back. ⇒ 3 "inn.run > 0"
  :@inn = "inn"!script⏎⇥if(run)⏎⇥⇥| Back.          ⇒ 2 "run > 0"
  :@inn = "inn"!script⏎⇥#bar!check⏎⇥if(reached(#bar, 0))⏎⇥⇥| Back. ⇒ 3 even 0
  if(times played("gulls"))⏎⇥| Again.              ⇒ 1 even 0
  if(bag)⏎⇥| Heavy.                                ⇒ 1 "len(bag) > 0"
  if(mood)⏎⇥| Moody.                               ⇒ 1 mood != ""
  if(cellar)⏎⇥| Back.                              ⇒ 1 "visited(cellar)"
  if(gold == 1 | 2)⏎⇥| Few.                        ⇒ 1 Repeat the comparison
  if(mood == "happy" | "glad")⏎⇥| Good.            ⇒ 1 Repeat the comparison
`,
);

correct(
  'conditions that may be false',
  table`
  if(gold > 0 & !met)⏎⇥| Rich.
  if(bag!find("rope"))⏎⇥| Climb.
  :best = ()⏎best = 3⏎if(best)⏎⇥| Found.
  :best = 3⏎best = false⏎if(best)⏎⇥| Found.
  :@$f(count)⏎⇥if(count)⏎⇥⇥| Given.
  :@given = ()⏎if(given)⏎⇥| Given.
  print(met & gold | 0)
  :@inn = "inn"!script⏎⇥#bar!check⏎⇥if(reached(#bar, false))⏎⇥⇥| Back.
`,
);

mistakes(
  'an else without its if',
  table`
  else!⏎⇥| Lone.                                   ⇒ 1 no "if"
  else if(met)⏎⇥| Lone.⏎else!⏎⇥| Too.              ⇒ 1 no "if"
  if(met)⏎⇥| Hi.⏎⇥else!⏎⇥⇥| Who?                   ⇒ 3 Line it up
  *| A⏎⇥if(met)⏎⇥⇥| Hi.⏎else!⏎⇥| Who?              ⇒ 4 no "if"
`,
);

mistakes(
  'false or () in a line',
  table`
  | You are home{if(met, $", soaked")}.            ⇒ 1 say if
  | You are {if(met, "soaked", "dry")}.            ⇒ 1 say if
  | You are {if(met, | soaked |, | dry |)}.        ⇒ 1 say if
  | You are home{met & ", soaked"}.                ⇒ 1 say if
  | You are home{gold > 3 & | , rich}.             ⇒ 1 say if
  | You are {met | "new"}.                         ⇒ 1 say if
  | {gold > 3} You are rich.                       ⇒ 1 "if(gold > 3)"
  | {!met} Who are you?                            ⇒ 1 "if(!met)"
  | You are {gold == 5} today.                     ⇒ 1 say if
  *| Buy it. {gold >= 3}                           ⇒ 1 "if(gold >= 3)"
  | You pay.{gold -= 1}                            ⇒ 1 line of its own
  | You take it.{bag!insert("key")}                ⇒ 1 line of its own
  | You go down. {cellar!}                         ⇒ 1 writes lines of its own
  :$title() "Sir"⏎| Hello, {title}.                ⇒ 2 "{title!}"
  :title = ()⏎| Hello, {title}.                    ⇒ 2 never given a value
  pick[| Hi. |, | Hello. |]⏎| Done.                ⇒ 1 nothing shows them
  pick["Hi.", "Hello."]⏎| Done.                    ⇒ 1 nothing shows them
`,
);

correct(
  'values that are meant to be shown',
  table`
  | You are {if(met, $"known", $"new")}.
  | You are {met & "known" | "new"}.
  | Hello, {player name | "stranger"}.
  | Has met her: {met}
  | {gold > 3}
  | {pick["Hi.", "Hello."]}
  pick[| Hi. |, | Hello. |]!
  | I {style: "bold" # | said} no.
`,
);

mistakes(
  'a comment after a text',
  table`
  | Hello. // fix this later                       ⇒ 1 starts no comment
  | Hello.// later                                 ⇒ 1 starts no comment
  | Hello, {mood} one //later                      ⇒ 1 starts no comment
  *| Leave. // ends the scene⏎⇥| Bye.              ⇒ 1 starts no comment
  | Hello /* or hi */ there.                       ⇒ 1 starts no comment
  | // nothing yet                                 ⇒ 1 starts no comment
  | Hello. # fix this later                        ⇒ 1 A comment starts with //
  | Hello. -- TODO shorten                         ⇒ 1 A comment starts with //
  | Hello there # fix later                        ⇒ 1 A comment starts with //
  | Hello. -- fix later                            ⇒ 1 A comment starts with //
`,
);

correct(
  'signs that belong to a text',
  table`
  | See https://example.org/a//b for more.
  | Hello. | // fix this later
  | Either\// or.
  | We're #1, in room #4. Follow #anselme today.
  | That is $5, or \${gold}.
  *| [Persuade] Let me in.
  | North -> the hills, south -> the sea.
  | Wait -- what?
  | << Bonjour >>
  *| [Leave]⏎*| Ask if gold is all they want (if ever).
`,
);

mistakes(
  'a reply that is not indented',
  table`
  *| Knock.⏎| Nobody answers.⏎*| Leave.⏎| You go.  ⇒ 2 Indent it
  *| A⏎| a⏎*| B⏎| b⏎*| C⏎| c                       ⇒ 2 Indent it
  *| Knock.⏎| Nobody.⏎| Nothing.⏎*| Leave.⏎⇥| Bye. ⇒ 2 Indent it
  *| A⏎⇥| a⏎*| B⏎| b⏎*| C⏎| c                      ⇒ 4 Indent it
  *| Down.⏎cellar!⏎*| Stay.                        ⇒ 2 Indent it
  *| Buy.⏎gold -= 1⏎*| Leave.                      ⇒ 2 Indent it
  *| Knock.⏎speaker: "Ada" #⏎⇥| Go away.⏎*| Leave. ⇒ 2 Indent it
  once choice(| Knock.)⏎| Nobody.⏎once choice(| Leave.) ⇒ 2 Indent it
  menu!⏎⇥*| Knock.⏎⇥| Nobody.⏎⇥*| Leave.⏎⇥⇥leave menu! ⇒ 3 Indent it
`,
);

mistakes(
  'code that runs before the pick',
  table`
  *| Shop.⏎⇥*| Buy.⏎⇥⇥gold -= 1⏎⇥*| Look.⏎*| Go.⏎---⏎if(gold < 5)⏎⇥| Poorer. ⇒ 7 "---"
  *| Flee.⏎⇥go to(cellar)⏎*| Stay.⏎#stayed⏎| {visits(#stayed)} ⇒ 4 counted
  *| Buy.⏎⇥gold -= 1⏎*| Leave.⏎| {gold} left.      ⇒ 4 "---"
  *| Ask.⏎⇥| I am {mood}.⏎*| Go.⏎⇥| Bye.⏎mood = "sad" ⇒ 5 "---"
  *| Wave.⏎⇥met = true⏎*| Go.⏎⇥| Bye.⏎met = false  ⇒ 5 "---"
  *| Jump.⏎⇥| Whee.⏎*| Sit.⏎⇥| Ah.⏎shake(1)⏎| Boom. ⇒ 5 calls "shake"
  *| Jump.⏎*| Sit.⏎print("picked")                 ⇒ 3 "---"
  *| Jump.⏎*| Sit.⏎if(met)⏎⇥shake(1)               ⇒ 3 "---"
  :$ending⏎⇥if(met)⏎⇥⇥| Friends.⏎*| Wave.⏎⇥met = true⏎*| Go.⏎ending! ⇒ 7 reads "met"
  :$ask⏎⇥*| Wave.⏎⇥⇥met = true⏎⇥*| Go.⏎ask!⏎if(met)⏎⇥| Friends. ⇒ 6 "---"
  :$pay⏎⇥gold -= 1⏎*| Buy.⏎⇥pay!⏎*| Go.⏎| {gold} left. ⇒ 6 "---"
  :@$shop⏎⇥:sold = false⏎⇥*| Buy.⏎⇥⇥sold = true⏎⇥*| Go.⏎⇥return(sold) ⇒ 6 "---"
  *| Jump.⏎*| Sit.⏎gold += 1⏎| You land.           ⇒ 3 "---"
`,
);

mistakes(
  'two menus that run together',
  table`
  :$dark⏎⇥*| Match.⏎⇥*| Shout.⏎*| Down.⏎⇥dark!⏎*| Stay.⏎---⏎*| Sit.⏎*| Pace. ⇒ 8 "---"
  *| Down.⏎⇥| Dark.⏎⇥*| Match.⏎⇥*| Shout.⏎*| Stay.⏎---⏎*| Sit.⏎*| Pace. ⇒ 7 "---"
  :$rest⏎⇥*| Sit.⏎*| Down.⏎⇥*| Match.⏎*| Stay.⏎---⏎rest! ⇒ 7 "---"
  :$hall⏎⇥*| Down.⏎⇥⇥*| Match.⏎⇥*| Stay.⏎⇥---⏎hall!⏎*| Sit. ⇒ 7 "---"
  while($!met)⏎⇥*| Ask.⏎⇥⇥*| Why?⏎⇥⇥*| How?⏎⇥*| Go.⏎⇥⇥met = true⏎⇥--- ⇒ 2 "---"
  while($!met)⏎⇥*| Ask.⏎⇥*| Go.⏎⇥⇥met = true       ⇒ 1 "---"
  *| Wave.⏎⇥met = true⏎*| Go.⏎if(met)⏎⇥*| Hug.⏎⇥*| Bow. ⇒ 4 "---"
  *| Tea.⏎*| Coffee.⏎⏎*| Tea.⏎*| Cake.             ⇒ 4 "---"
`,
);

correct(
  'menus',
  table`
  *| Go on.⏎| Later.⏎*| Go on.⏎| Later still.
  *| Yes.⏎*| No.⏎| Well.⏎*| Left.⏎*| Right.
  *| Yes.⏎⇥| Good.⏎*| Say nothing.⏎| Well.⏎*| Left.⏎⇥| Left.⏎*| Right.
  *| Go on.⏎---⏎| Later.⏎*| Left.⏎*| Right.
  *| Go on.⏎| The end.
  :$extras⏎⇥*| Ask.⏎⇥*| Haggle.⏎*| Buy.⏎extras!⏎*| Leave.⏎---⏎| Bye.
  :$extras⏎⇥if(gold > 3)⏎⇥⇥*| Tip.⏎⇥⇥⇥gold -= 1⏎*| Buy.⏎⇥gold -= 2⏎extras!⏎*| Leave.
  :$extras⏎⇥:price = gold - 1⏎⇥*| Pay {price}.⏎*| Buy.⏎⇥gold -= 2⏎extras!⏎*| Leave.
  :$extras⏎⇥*| Ask.⏎⇥met = true⏎extras!⏎extras!⏎*| Leave.
  :$ask⏎⇥| Tea?⏎⇥*| Yes.⏎ask!⏎*| Leave.
  *| Down.⏎⇥*| Match.⏎⇥---⏎*| Stay.⏎---⏎*| Sit.
  *| Down.⏎⇥*| Match.⏎*| Stay.⏎---⏎| Later.⏎*| Sit.
  *| Down.⏎⇥*| Match.⏎*| Stay.⏎---⏎---⏎*| Sit.
  *| Buy.⏎⇥gold -= 1⏎*| Leave.⏎---⏎shake(1)⏎gold = 0
  :i = 0⏎while($i < 3)⏎⇥*| Door {i}⏎⇥i += 1⏎---
  *| Buy.⏎⇥| Sold.⏎:price = 3⏎*| Pay {price}.
  *| Jump.⏎*| Sit.⏎cellar!⏎shake(1)
  menu!⏎⇥*| Wave.⏎⇥⇥met = true⏎⇥if(met)⏎⇥⇥*| Hug.
  if(met)⏎⇥*| Wave.⏎⇥⇥gold = 1⏎else!⏎⇥gold = 2
  if(met)⏎⇥*| Wave.⏎else!⏎⇥*| Wave.
`,
);

mistakes(
  'a definition where an assignment was meant',
  table`
  *| Buy⏎⇥:gold = gold - 1⏎---⏎| {gold}            ⇒ 2 "gold = …"
  *| Wave⏎⇥:met = true                             ⇒ 2 without the colon
  :seen = false⏎if(met)⏎⇥:seen = true⏎| {gold}     ⇒ 3 without the colon
  if(met)⏎⇥:mood = "sad"⏎⇥| I am {mood}.⏎| Still {mood}. ⇒ 2 without the colon
  :@$pay⏎⇥:gold = gold - 1⏎⇥| {gold} left.         ⇒ 2 without the colon
  :@$reset⏎⇥:gold = 0                              ⇒ 2 without the colon
  for(:item, bag)⏎⇥:gold += 1                      ⇒ 2 without the colon
  :@keys = 0⏎*| Take⏎⇥:keys = 1                    ⇒ 3 without the colon
  :@keys = 0⏎*| Take⏎⇥:@keys = 1                   ⇒ 3 "keys = …"
  :gold = 6                                        ⇒ 1 without the colon
`,
);

correct(
  'variables of their own',
  table`
  :@$count⏎⇥:gold = 0⏎⇥| {gold}
  for(:item, bag)⏎⇥:mine = item⏎⇥*| {mine}⏎⇥⇥| {mine}
  _⏎⇥:gold = gold + 1⏎⇥| {gold}
`,
);

mistakes(
  'a string that is one letter off',
  table`
  if(mood == "hapy")⏎⇥| Hi.                        ⇒ 1 did you mean "happy"
  if("Happy" != mood)⏎⇥| Hi.                       ⇒ 1 did you mean "happy"
  if(mood == "hpapy")⏎⇥| Hi.                       ⇒ 1 did you mean "happy"
  mood = "sad"⏎if(mood == "sda")⏎⇥| Oh.            ⇒ 2 did you mean "sad"
  mood = "hapy"⏎if(mood == "happy")⏎⇥| Hi.         ⇒ 1 did you mean "happy"
  if(bag!contains("lmap"))⏎⇥| Light.               ⇒ 1 did you mean "lamp"
  if(bag!contains("ripe"))⏎⇥| Climb.               ⇒ 1 did you mean "rope"
  :prices = {lantern: 3}⏎| {prices("lantren")}     ⇒ 2 did you mean "lantern"
  speaker: "Ada" #⏎⇥| A⏎speakr: "Ada" #⏎⇥| B       ⇒ 3 did you mean "speaker"
  speakr: "Ada" #⏎⇥| A⏎speaker: "Bo" #⏎⇥| B⏎speaker: "Ada" #⏎⇥| C ⇒ 1 did you mean "speaker"
  speaker: "Ada" #⏎⇥| A⏎Speaker: "Ada" #⏎⇥| B      ⇒ 3 did you mean "speaker"
  speaker: "Ada" #⏎⇥| A⏎speaker: "Adda" #⏎⇥| B     ⇒ 3 did you mean "Ada"
  speaker: "Marta" #⏎⇥| A⏎speaker: "Marta" #⏎⇥| B⏎speaker: "Marte" #⏎⇥| C ⇒ 5 did you mean "Marta"
  | {color: "red" # | A} {colour: "red" # | B}     ⇒ 1 did you mean "color"
  (speaker: "Ada", tone: "low") #⏎⇥| A⏎(speaker: "Ada", tonne: "low") #⏎⇥| B ⇒ 3 did you mean "tone"
  persist("met ada") = true⏎print(persist("met adda", false)) ⇒ 2 did you mean "met ada"
  :$say(who)⏎⇥| {who}⏎say("Marta")⏎say("Marta")⏎say("Mrata") ⇒ 5 did you mean "Marta"
`,
);

correct(
  'strings that are meant to be close',
  table`
  mood = "sad"⏎mood = "mad"⏎if(mood == "sad" | mood == "mad")⏎⇥| Oh.
  speaker: "Tam" #⏎⇥| A⏎speaker: "Tam" #⏎⇥| B⏎speaker: "Tim" #⏎⇥| C
  speaker: "Mara" #⏎⇥| A⏎speaker: "Maya" #⏎⇥| B
  speaker: "Guard A" #⏎⇥| A⏎speaker: "Guard A" #⏎⇥| B⏎speaker: "Guard B" #⏎⇥| C
  mood = "ending1"⏎mood = "ending1"⏎mood = "ending2"
  | {pick["cat", "cart", "coat"]} {if(gold == 1, $"coin", $"coins")}
  if(player name == "hope")⏎⇥| Hi.
`,
);

correct(
  'a comment that silences a warning',
  table`
  // silence: always-true⏎if(gold)⏎⇥| Rich.
  if(gold) // silence: always-true⏎⇥| Rich.
  // silence: code-in-text, printed-value because it is a joke⏎⏎// More.⏎| It is {met} // so there
  | A // B | // silence: code-in-text
  // silence: unused-variable⏎:spare = [⏎⇥1⏎]
  // silence: foreign-syntax⏎# top⏎| Hi.
  // The silence: it was complete.⏎| Hi.
`,
);

mistakes(
  'what such a comment leaves',
  table`
  // silence: always-true⏎if(gold)⏎⇥if(gold)⏎⇥⇥| Rich. ⇒ 3 even 0
  // silence: unused-variable⏎if(gold)⏎⇥| Rich.    ⇒ 2 even 0
  // silence: always-ture⏎| Hi.                    ⇒ 1 did you mean "always-true"
  | Hi. // silence: code-in-text                   ⇒ 1 starts no comment
`,
);

mistakes(
  'jumps, counts and changing words',
  table`
  if(visits(cellar))⏎⇥| Back.                      ⇒ 1 "visits(cellar) > 0"
  #top⏎| A{say if(visits(#top), " again")}.        ⇒ 2 even 0
  | Home{say if(gold, ", rich")}.                  ⇒ 1 even 0
  *| {visited(cellar)} Go back.                    ⇒ 1 "if(visited(cellar))"
  #top⏎*| Again.⏎⇥go to(#tpo)                      ⇒ 3 did you mean "#top"
  go to(cellar, from=#stairs)                      ⇒ 1 no label #stairs
  if(visited(#top))⏎⇥| Back.                       ⇒ 1 only "#top"
  :$attic⏎⇥| Dust.⏎go to("attic")                  ⇒ 3 "go to(attic)"
  if(visited("cellar"))⏎⇥| Back.                   ⇒ 1 "visited(cellar)"
  go to(cellar!)                                   ⇒ 1 "go to(cellar)"
  go to(cellar, 1)                                 ⇒ 1 takes ()
  go to(cellar)⏎| Back.                            ⇒ 2 never runs
  end story!⏎| More.                               ⇒ 2 never runs
  end story                                        ⇒ 1 "end story!"
  :@$f⏎⇥*| Go.⏎⇥⇥leave scene                       ⇒ 3 "leave scene!"
  :@$f⏎⇥*| Go.⏎⇥⇥return!                           ⇒ 3 "leave scene!"
  | We ran⏎glue⏎| home.                            ⇒ 2 "glue!"
  cycle["Tick.", "Tock."]⏎| Done.                  ⇒ 1 nothing shows them
  say if(met, "Hello again.")⏎| Done.              ⇒ 1 nothing shows them
  cue("shake")⏎cue("shake")⏎cue("shak")            ⇒ 3 did you mean "shake"
  | Berta: Tea?⏎| Betra: Yes.                      ⇒ 2 did you mean "Berta"
`,
);

correct(
  'jumps, counts and changing words',
  table`
  *| Buy.⏎⇥gold -= 1⏎*| Leave.⏎cue("purse", gold)
  :$shop(coins)⏎⇥| {coins}⏎*| Buy.⏎⇥gold -= 1⏎*| Leave.⏎go to(shop, gold)
  :$dark⏎⇥*| Match.⏎*| Down.⏎⇥go to(dark)⏎*| Stay.⏎---⏎*| Sit.
  cycle[| Tick. |, | Tock. |]⏎say if(met, | Hello again.)
  :$attic(who)⏎⇥#stairs⏎⇥| {who}⏎go to(attic, who=1, from=#stairs)
  go to(#later)⏎#later⏎| Here.
  :seen = false⏎#top⏎*| Wave.⏎⇥seen = true⏎⇥go to(#top)⏎if(seen)⏎⇥*| Hug.
  once choice(| Ask.)⏎fallback choice!⏎⇥gold = 0⏎⇥| Nothing is left.⏎*| Leave.
  for(:item, bag)⏎⇥*| Take it.⏎⇥⇥| {item}⏎⇥cue("shelf")
  if(visited(cellar) & visits(cellar) > 1)⏎⇥| It is {cycle["red", "green"]}{say if(met, "!")}, visit {visits(cellar)}.
  | Berta: Tea?⏎| Note: no milk.
`,
);
