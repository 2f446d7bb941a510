import { mistakes, table } from './samples.ts';

mistakes(
  'ink',
  table`
  === attic ===⏎| Dust.                            ⇒ 1 ":$attic"
  == old_mill⏎| Dust.                              ⇒ 1 ":$old mill"
  === greet(who) ===                               ⇒ 1 ":$greet(who)"
  === function double(x) ===                       ⇒ 1 ":$double(x)"
  = stairs                                         ⇒ 1 "#stairs"
  -> cellar                                        ⇒ 1 go to(cellar)
  ->cellar                                         ⇒ 1 go to(cellar)
  :$attic⏎⇥| Dust.⏎*| Up.⏎⇥-> attic                ⇒ 4 go to(attic)
  :@$attic⏎⇥| Dust.⏎⇥-> cellar                     ⇒ 3 go to(cellar)
  :$old mill⏎⇥| Dust.⏎-> old_mill                  ⇒ 3 go to(old mill)
  -> attic                                         ⇒ 1 go to(attic)
  -> shop(3)                                       ⇒ 1 go to(shop, 3)
  -> cellar.stairs                                 ⇒ 1 go to(cellar, from=#stairs)
  -> END                                           ⇒ 1 end story!
  -> DONE                                          ⇒ 1 end story!
  -> cellar ->                                     ⇒ 1 "cellar!"
  ->->                                             ⇒ 1 leave scene!
  <- cellar                                        ⇒ 1 "cellar!"
  *| Go down -> cellar                             ⇒ 1 go to(cellar)
  *| Go down. | -> cellar                          ⇒ 1 go to(cellar)
  | You go up. -> attic                            ⇒ 1 go to(attic)
  | The end. -> END                                ⇒ 1 end story!
  * Open the door                                  ⇒ 1 "*| Open the door"
  * Open the door.⏎⇥| It opens.                    ⇒ 1 "*| Open the door."
  *Open the door                                   ⇒ 1 "*| Open the door"
  * [Open the door]⏎⇥| It opens.                   ⇒ 1 "*| Open the door"
  * [cellar]                                       ⇒ 1 "*| cellar"
  * "Who are you?"                                 ⇒ 1 *|
  * "Hello"⏎⇥| Hi.                                 ⇒ 1 *|
  * Hello[.], I said.                              ⇒ 1 "*| Hello."
  * [Go down] -> cellar                            ⇒ 1 go to(cellar)
  * {gold > 3} [Buy it]                            ⇒ 1 "if(gold > 3)"
  * {not met} Say hello                            ⇒ 1 "if(!met)"
  * (asked) Ask again                              ⇒ 1 "#label"
  + Wait                                           ⇒ 1 "*| Wait"
  + [Wait]                                         ⇒ 1 "*| Wait"
  +| Wait                                          ⇒ 1 "*| Wait"
  *| A⏎⇥**| B⏎⇥⇥| b                                ⇒ 2 "*| B"
  *| A⏎⇥* * Deeper                                 ⇒ 2 "*| Deeper"
  *| A⏎⇥* *| Deeper                                ⇒ 2 "*| Deeper"
  * -> cellar                                      ⇒ 1 fallback choice!
  * ->⏎⇥| Nothing is left.                         ⇒ 1 fallback choice!
  *| Hello[.], I said.                             ⇒ 1 brackets
  *| A⏎*| B⏎-⏎| After.                             ⇒ 3 "---"
  *| A⏎*| B⏎- They leave.                          ⇒ 3 "---"
  *| A⏎*| B⏎- | They leave.                        ⇒ 3 "---"
  *| A⏎*| B⏎- - They leave                         ⇒ 3 "---"
  - (top)                                          ⇒ 1 "#top"
  - (top) They leave.                              ⇒ 1 "#top"
  - -> cellar                                      ⇒ 1 go to(cellar)
  <>                                               ⇒ 1 glue!
  <> and on.                                       ⇒ 1 glue!
  | We ran <>⏎| home.                              ⇒ 1 glue!
  | We ran⏎| <> home.                              ⇒ 2 glue!
  VAR coins = 5⏎| {coins}⏎coins += 1               ⇒ 1 ":coins = 5"
  VAR has_key = false                              ⇒ 1 ":has key = false"
  CONST MAX = 3⏎| {MAX}                            ⇒ 1 ":MAX = 3"
  LIST colours = red, (green), blue                ⇒ 1 :colours = *["red", "green", "blue"]
  INCLUDE chapter2.ink                             ⇒ 1 include("chapter2.ans")
  INCLUDE parts/the_inn.ink                        ⇒ 1 include("parts/the_inn.ans")
  EXTERNAL ring(times)⏎ring(2)                     ⇒ 1 the game defines "ring"
  TODO: write the ending                           ⇒ 1 // TODO
  ~ gold = gold + 1                                ⇒ 1 Write: gold = gold + 1
  ~gold++                                          ⇒ 1 gold += 1
  ~ temp roll = 3                                  ⇒ 1 ":roll = 3"
  ~ return gold * 2                                ⇒ 1 return(gold * 2)
  ~ shake(2)                                       ⇒ 1 Write: shake(2)
  | {met: Hello again.}                            ⇒ 1 {say if(met, "Hello again.")}
  | {met: Hello again|Hello}, you.                 ⇒ 1 {say if(met, "Hello again", "Hello")}
  | You are {gold > 3: rich|poor}.                 ⇒ 1 {say if(gold > 3, "rich", "poor")}
  | {not met: Who are you?}                        ⇒ 1 {say if(!met, "Who are you?")}
  | Hello{met: " again"}.                          ⇒ 1 say if
  | You are {met: "known" | "new"}.                ⇒ 1 say if
  {met: Hello again.}                              ⇒ 1 say if
  {met: -> cellar}                                 ⇒ 1 go to(cellar)
  {gold > 3:⏎⇥| Rich.⏎- else:⏎⇥| Poor.⏎}           ⇒ 1 "if(gold > 3)"
  {⏎- gold > 3: Rich.⏎- else: Poor.⏎}              ⇒ 1 "else if(…)"
  {stopping:⏎- One.⏎- Two.⏎}                       ⇒ 1 next[
  | It is {red|green|blue}.                        ⇒ 1 {next["red", "green", "blue"]}
  | {One.|Two.|Three.}                             ⇒ 1 {next["One.", "Two.", "Three."]}
  | It is {&Monday|Tuesday}.                       ⇒ 1 {cycle["Monday", "Tuesday"]}
  | {~Heads|Tails}                                 ⇒ 1 {vary["Heads", "Tails"]}
  | {!Once|Twice}                                  ⇒ 1 {next["Once", "Twice", ""]}
  | It is {"red"|"green"}.                         ⇒ 1 cycle[
  *| {gold > 3} Buy it.⏎*| Leave.                  ⇒ 1 "if(gold > 3)"
  *| {met} Wave.                                   ⇒ 1 "if(met)"
  *| {cellar} Go back.                             ⇒ 1 visits(cellar)
  | Hello. # happy                                 ⇒ 1 A tag goes above
  | Hello. #mood:happy                             ⇒ 1 mood: "happy" #
  # author: Ada                                    ⇒ 1 tags go before a #
  if(bag ? rope)⏎⇥| Climb.                         ⇒ 1 contains(bag, rope)
  if(bag has "rope")⏎⇥| Climb.                     ⇒ 1 contains(bag, "rope")
  gold = RANDOM(1, 6)                              ⇒ 1 rand(1, 6)
  gold = gold mod 2                                ⇒ 1 gold % 2
  + {met} [Wave] -> cellar                         ⇒ 1 "if(met)"
  *| [Knock]⏎*| [Leave]                            ⇒ 1 brackets
  VAR name = "Ada"⏎| {name}                        ⇒ 1 :name = "Ada"
  | Hello there #happy                             ⇒ 1 A tag goes above
  #speaker: Ada⏎| Hi.                              ⇒ 1 speaker: "Ada" #
  | {if gold > 3: rich}                            ⇒ 1 {say if(gold > 3, "rich")}
`,
);

mistakes(
  'Yarn Spinner',
  table`
  title: Start⏎---⏎| Hello.                        ⇒ 1 ":$Start"
  title: Start⏎tags: intro⏎---⏎| Hello.            ⇒ 1 ":$Start"
  | Hello.⏎===                                     ⇒ 2 ends a node
  <<declare $coins = 5>>                           ⇒ 1 ":coins = 5"
  <<declare $hero = "Ada" as string>>              ⇒ 1 :hero = "Ada"
  <<set $gold to 6>>                               ⇒ 1 gold = 6
  <<set $gold = $gold + 1>>                        ⇒ 1 gold = gold + 1
  <<set $gold += 1>>                               ⇒ 1 gold += 1
  <<if $gold > 3>>⏎⇥| Rich.⏎<<endif>>              ⇒ 1 "if(gold > 3)"
  <<if $gold gte 3 and not $met>>                  ⇒ 1 "if(gold >= 3 & !met)"
  <<elseif $mood is "sad">>                        ⇒ 1 else if(mood == "sad")
  <<else>>                                         ⇒ 1 "else!"
  if(met)⏎⇥| Hi.⏎<<endif>>                         ⇒ 3 delete this line
  <<jump Cellar>>                                  ⇒ 1 go to(Cellar)
  <<detour cellar>>                                ⇒ 1 "cellar!"
  <<stop>>                                         ⇒ 1 end story!
  <<return>>                                       ⇒ 1 leave scene!
  <<once>>⏎⇥| Hi.⏎<<endonce>>                      ⇒ 1 "once!"
  <<wait 2>>                                       ⇒ 1 wait(2)
  <<fade_out 1.5>>                                 ⇒ 1 cue("fade_out", 1.5)
  <<walk Mae door>>                                ⇒ 1 cue("walk", "Mae", "door")
  -> Open the door⏎⇥| It opens.                    ⇒ 1 "*| Open the door"
  -> Who are you?                                  ⇒ 1 "*| Who are you?"
  -> Yes                                           ⇒ 1 "*| Yes"
  -> | Yes.⏎⇥| Good.                               ⇒ 1 "*| Yes."
  -> Buy it <<if $gold > 3>>                       ⇒ 1 "if(gold > 3)"
  *| Buy it <<if $gold > 3>>                       ⇒ 1 "if(gold > 3)"
  | Bye. <<jump Cellar>>                           ⇒ 1 go to
  => Halt!                                         ⇒ 1 vary[
  [[Go down|Cellar]]                               ⇒ 1 go to(Cellar)
  [[Cellar]]                                       ⇒ 1 go to(Cellar)
  | You have {$gold} coins.                        ⇒ 1 "{gold}"
  | You have {$gold + 1} coins.                    ⇒ 1 no $
  | You have $gold coins.                          ⇒ 1 "{gold}"
  | Hello. #line:a1b2                              ⇒ 1 A tag goes above
  $gold = 6⏎| {gold}                               ⇒ 1 gold = 6
  $coins = 6⏎| {coins}                             ⇒ 1 coins = 6
  gold = $gold + 1                                 ⇒ 1 no $
  if($gold > 3)⏎⇥| Rich.                           ⇒ 1 no $
  if($met)⏎⇥| Hi.                                  ⇒ 1 no $
  if(mood is "sad")⏎⇥| Oh.                         ⇒ 1 if(mood == "sad")
  if(gold gt 3)⏎⇥| Rich.                           ⇒ 1 if(gold > 3)
  gold = dice(6)                                   ⇒ 1 rand(
`,
);

mistakes(
  "Ren'Py",
  table`
  label start:⏎⇥| Hello.                           ⇒ 1 ":$start"
  label attic:⏎⇥| Dust.⏎attic!                     ⇒ 1 ":$attic"
  menu:⏎⇥*| Yes.⏎⇥*| No.                           ⇒ 1 "*| …"
  "Go left":⏎⇥| Left.                              ⇒ 1 "*| Go left"
  "Go left.":⏎⇥| Left.                             ⇒ 1 "*| Go left."
  "Buy it" if gold > 3:⏎⇥| Sold.                   ⇒ 1 "if(gold > 3)"
  jump cellar                                      ⇒ 1 go to(cellar)
  jump(cellar)                                     ⇒ 1 go to(cellar)
  go to cellar                                     ⇒ 1 go to(cellar)
  call cellar                                      ⇒ 1 "cellar!"
  e "Hello there."                                 ⇒ 1 "| e: Hello there."
  e happy "Hello!"                                 ⇒ 1 "| e: Hello!"
  Eileen "Hello."                                  ⇒ 1 "| Eileen: Hello."
  "Eileen" "Hello."                                ⇒ 1 "| Eileen: Hello."
  extend " and more."                              ⇒ 1 glue!
  define e = Character("Eileen")                   ⇒ 1 "speakers"
  default coins = 0⏎| {coins}                      ⇒ 1 ":coins = 0"
  default seen = False                             ⇒ 1 ":seen = false"
  $ gold += 1⏎| {gold}                             ⇒ 1 gold += 1
  $ met = True                                     ⇒ 1 met = true
  *| Pay.⏎⇥$ gold -= 1                             ⇒ 2 gold -= 1
  show eileen happy at left                        ⇒ 1 cue("show", "eileen", "happy", "at", "left")
  scene bg room                                    ⇒ 1 cue("scene", "bg", "room")
  hide eileen                                      ⇒ 1 cue("hide"
  with dissolve                                    ⇒ 1 cue(
  play music "theme.ogg"                           ⇒ 1 cue("play", "music", "theme.ogg")
  pause 1.5                                        ⇒ 1 wait(1.5)
  init python:⏎⇥gold = 1                           ⇒ 1 delete this line
  image bg room = "room.png"                       ⇒ 1 cue(
  | You have [gold] coins.                         ⇒ 1 "{gold}"
  | Hello, {b}you{/b}.                             ⇒ 1 text tags
  | Hello{w} there{p}.                             ⇒ 1 text tags
  go to #top                                       ⇒ 1 go to(#top)
  *| Buy it if gold > 3                            ⇒ 1 "if(gold > 3)"
  *| if(met) Wave                                  ⇒ 1 "if(met)"
  attic:⏎⇥| Dust.⏎attic!                           ⇒ 1 ":$attic"
`,
);

mistakes(
  'JavaScript',
  table`
  let coins = 5;⏎| {coins}                         ⇒ 1 ":coins = 5"
  var hero = 'Ada'                                 ⇒ 1 :hero = "Ada"
  const LIMIT = 3⏎| {LIMIT}                        ⇒ 1 ":LIMIT = 3"
  let coins                                        ⇒ 1 ":coins = ()"
  function greet(who) {⏎⇥| Hi, {who}.⏎}⏎greet("Ada") ⇒ 1 ":$greet(who)"
  function greet() {⏎⇥| Hi.⏎⇥| Bye.⏎}              ⇒ 1 ":$greet"
  const twice = (x) => x * 2                       ⇒ 1 ":$twice(x)"
  :twice = x => x * 2⏎| {twice(2)}                 ⇒ 1 ":$twice(x)"
  bag = bag!map(x => x)                            ⇒ 1 "$(x) …"
  if (gold > 3) {⏎⇥| Rich.⏎}                       ⇒ 1 not braces
  if (gold > 3) {⏎⇥| Rich.⏎} else {⏎⇥| Poor.⏎}     ⇒ 1 "if(gold > 3)"
  if(met) { gold = 1 }                             ⇒ 1 not braces
  if(met) gold = 1                                 ⇒ 1 next line
  if(met) cellar!                                  ⇒ 1 next line
  if(met)⏎{⏎⇥| Hi.⏎}                               ⇒ 1 indented block
  if(met)⏎⇥| Hi.⏎}                                 ⇒ 3 delete this line
  while (gold > 0) {⏎⇥gold -= 1⏎}                  ⇒ 1 while($gold > 0)
  for (const item of bag) {⏎⇥| {item}⏎}            ⇒ 1 for(:item, bag)
  for (let i = 0; i < 3; i++) {⏎⇥| {i}⏎}           ⇒ 1 for(:i, range(3))
  switch (mood) {⏎⇥case "sad": break;⏎}            ⇒ 1 no switch
  if(met && gold > 3)⏎⇥| Both.                     ⇒ 1 if(met & gold > 3)
  if(met || gold > 3)⏎⇥| One.                      ⇒ 1 single |
  if(gold === 3)⏎⇥| Three.                         ⇒ 1 if(gold == 3)
  if(gold !== 3)⏎⇥| Other.                         ⇒ 1 if(gold != 3)
  if(gold => 3)⏎⇥| Rich.                           ⇒ 1 >=
  if(gold =< 3)⏎⇥| Poor.                           ⇒ 1 if(gold <= 3)
  if(gold = 3)⏎⇥| Three.                           ⇒ 1 gold == …
  if(⏎⇥met &&⏎⇥gold > 3⏎)⏎⇥| Both.                 ⇒ 2 single &
  gold++                                           ⇒ 1 gold += 1
  gold--;                                          ⇒ 1 gold -= 1
  ++gold                                           ⇒ 1 gold += 1
  gold = gold ** 2                                 ⇒ 1 gold ^ 2
  mood = null                                      ⇒ 1 mood = ()
  mood = 'sad'                                     ⇒ 1 mood = "sad"
  mood = \`very \${mood}\`                         ⇒ 1 "very {mood}"
  mood = met ? "glad" : "shy"                      ⇒ 1 if(met, $"glad", $"shy")
  | You are {gold > 3 ? "rich" : "poor"}.          ⇒ 1 {say if(gold > 3, "rich", "poor")}
  mood = mood ?? "calm"                            ⇒ 1 "a | b"
  console.log(gold)                                ⇒ 1 print(…)
  gold = Math.floor(gold / 2)                      ⇒ 1 "floor" alone
  gold = Math.random()                             ⇒ 1 rand()
  | {bag.length} things                            ⇒ 1 bag!len
  bag.push("key")                                  ⇒ 1 bag!insert(…)
  if(bag.includes("rope"))⏎⇥| Climb.               ⇒ 1 bag!contains(…)
  | The {bag[0]}.                                  ⇒ 1 bag(1)
  :@$twice(x)⏎⇥return x * 2;                       ⇒ 2 return(x * 2)
  import { inn } from './inn.js'                   ⇒ 1 include("./inn.ans")
  throw new Error("lost")                          ⇒ 1 error("lost")
  | You have {{gold}} coins.                       ⇒ 1 "{gold}"
  | The {bag(0)}.                                  ⇒ 1 count from 1
  | "Hello, " + mood                               ⇒ 1 "{mood}"
`,
);

mistakes(
  'Python',
  table`
  def greet(who):⏎⇥| Hi, {who}.⏎greet("Ada")       ⇒ 1 ":$greet(who)"
  def old_mill():⏎⇥| Dust.                         ⇒ 1 ":$old mill"
  :$greet(who):⏎⇥| Hi, {who}.⏎greet("Ada")         ⇒ 1 colon
  if gold > 3:⏎⇥| Rich.                            ⇒ 1 "if(gold > 3)"
  if met:⏎⇥| Hi.⏎else!⏎⇥| Who?                     ⇒ 1 "if(met)"
  if not met:⏎⇥| Who?                              ⇒ 1 "if(!met)"
  if gold > 3⏎⇥| Rich.                             ⇒ 1 "if(gold > 3)"
  if met⏎⇥| Hi.                                    ⇒ 1 "if(met)"
  if(gold > 3):⏎⇥| Rich.                           ⇒ 1 colon
  :@$f⏎⇥if(gold > 3):⏎⇥⇥| Rich.                    ⇒ 2 colon
  if(met)⏎⇥| A⏎elif gold > 3:⏎⇥| B⏎else!⏎⇥| C      ⇒ 3 "else if(gold > 3)"
  if(met)⏎⇥| A⏎elif(gold > 3)⏎⇥| B                 ⇒ 3 "else if(gold > 3)"
  if(met)⏎⇥| A⏎else:⏎⇥| B                          ⇒ 3 "else!"
  if(met)⏎⇥| A⏎else!:⏎⇥| B                         ⇒ 3 "else!"
  if(met)⏎⇥| A⏎else⏎⇥| B                           ⇒ 3 "else!"
  while gold > 0:⏎⇥gold -= 1                       ⇒ 1 while($gold > 0)
  while True:⏎⇥| Again.                            ⇒ 1 while($true)
  for item in bag:⏎⇥| A {item}.                    ⇒ 1 for(:item, bag)
  for i in range(3):⏎⇥| {i}                        ⇒ 1 for(:i, range(3))
  for(item in bag)⏎⇥| A {item}.                    ⇒ 1 for(:item, bag)
  for(item, bag)⏎⇥| A {item}.                      ⇒ 1 for(:item, bag)
  if(not met)⏎⇥| Who?                              ⇒ 1 if(!met)
  :seen = false⏎if(not seen)⏎⇥| Who?               ⇒ 2 if(!seen)
  if(not(met))⏎⇥| Who?                             ⇒ 1 if(!(met))
  if(met and gold > 3)⏎⇥| Both.                    ⇒ 1 if(met & gold > 3)
  if(gold > 3 or met)⏎⇥| One.                      ⇒ 1 if(gold > 3 | met)
  if(gold > 3 and not met)⏎⇥| One.                 ⇒ 1 if(gold > 3 & !met)
  if(mood == "sad" or met)⏎⇥| One.                 ⇒ 1 if(mood == "sad" | met)
  if(mood is not None)⏎⇥| One.                     ⇒ 1 if(mood != ())
  if("rope" in bag)⏎⇥| Climb.                      ⇒ 1 contains(bag, "rope")
  met = True                                       ⇒ 1 met = true
  :@seen = False                                   ⇒ 1 :@seen = false
  mood = None                                      ⇒ 1 mood = ()
  mood = f"very {mood}"                            ⇒ 1 mood = "very {mood}"
  mood = "glad" if met else "shy"                  ⇒ 1 if(met, $"glad", $"shy")
  :@twice = lambda x: x * 2                        ⇒ 1 $
  :has_key = true                                  ⇒ 1 :has key = true
  mood = str(gold)                                 ⇒ 1 "{gold}"
  gold = random.randint(1, 6)                      ⇒ 1 rand(1, 6)
  bag.append("key")                                ⇒ 1 bag!insert(…)
  # The first scene⏎| Hi.                          ⇒ 1 //
  # fix this, one day.                             ⇒ 1 //
  ## Chapter one                                   ⇒ 1 //
  gold = 3 # the price                             ⇒ 1 //
  :coins = 3  # to start with⏎| {coins}            ⇒ 1 //
  """The first scene."""                           ⇒ 1 //
  if(met)⏎⇥pass                                    ⇒ 2 "()"
  import random                                    ⇒ 1 needs no import
  :@$pay⏎⇥global gold⏎⇥gold -= 1                   ⇒ 2 Delete this line
  print "hello"                                    ⇒ 1 print("hello")
  wait 2                                           ⇒ 1 wait(2)
  if(not gold > 3)⏎⇥| Poor.                        ⇒ 1 if(!(gold > 3))
  if(gold <> 3)⏎⇥| Other.                          ⇒ 1 !=
  for(:item in bag)⏎⇥| A {item}.                   ⇒ 1 for(:item, bag)
`,
);

mistakes(
  'Lua',
  table`
  local coins = 5⏎| {coins}                        ⇒ 1 ":coins = 5"
  function greet(who)⏎⇥| Hi, {who}.⏎end⏎greet("Ada") ⇒ 1 ":$greet(who)"
  local function greet()⏎⇥| Hi.⏎end                ⇒ 1 ":$greet"
  :@twice = function(x) return x * 2 end           ⇒ 1 $
  if gold > 3 then⏎⇥| Rich.⏎end                    ⇒ 1 "if(gold > 3)"
  if(met) then⏎⇥| Hi.⏎end                          ⇒ 1 no "then"
  if met then gold = 1 end                         ⇒ 1 "if(met)"
  if(met)⏎⇥| A⏎elseif gold > 3 then⏎⇥| B           ⇒ 3 "else if(gold > 3)"
  if(met)⏎⇥| Hi.⏎end                               ⇒ 3 delete this line
  while gold > 0 do⏎⇥gold -= 1⏎end                 ⇒ 1 while($gold > 0)
  for i = 1, 3 do⏎⇥| {i}⏎end                       ⇒ 1 for(:i, range(1, 3))
  for _, item in ipairs(bag) do⏎⇥| {item}⏎end      ⇒ 1 for(:item, bag)
  repeat⏎⇥gold -= 1⏎until gold == 0                ⇒ 1 while($
  if(gold ~= 3)⏎⇥| Other.                          ⇒ 1 if(gold != 3)
  mood = "very " .. mood                           ⇒ 1 "very " + mood
  mood = nil                                       ⇒ 1 mood = ()
  if(#bag > 0)⏎⇥| Heavy.                           ⇒ 1 len(bag)
  table.insert(bag, "key")                         ⇒ 1 insert(item)
  gold = math.random(6)                            ⇒ 1 rand(
  :@hero = {age = 30}                              ⇒ 1 {age: 30}
  -- the first scene                               ⇒ 1 //
  -- The first scene.                              ⇒ 1 //
  --[[ two⏎lines ]]                                ⇒ 1 /*
  gold = 3 -- the price                            ⇒ 1 //
  goto cellar                                      ⇒ 1 go to(cellar)
  ::top::                                          ⇒ 1 "#top"
  require "inn"                                    ⇒ 1 include("inn.ans")
`,
);

mistakes(
  "near misses of the language's own forms",
  table`
  :coins: 5⏎| {coins}                              ⇒ 1 ":coins = 5"
  :coins == 5⏎| {coins}                            ⇒ 1 ":coins = 5"
  :coins⏎| {coins}                                 ⇒ 1 ":coins = …"
  :attic⏎⇥| Dust.⏎attic!                           ⇒ 1 ":$attic"
  :attic()⏎⇥| Dust.⏎attic!                         ⇒ 1 ":$attic"
  $attic⏎⇥| Dust.⏎attic!                           ⇒ 1 ":$attic"
  gold: 6⏎| {gold}                                 ⇒ 1 gold = 6
  speaker: "Ada"⏎| Hi.                             ⇒ 1 end it with "#"
  speaker: "Ada"⏎⇥| Hi.                            ⇒ 1 end this line with "#"
  speaker = "Ada" #⏎⇥| Hi.                         ⇒ 1 speaker: "Ada" #
  if[met]⏎⇥| Hi.                                   ⇒ 1 parentheses
  if(met)⏎⇥| A⏎else(gold > 3)⏎⇥| B                 ⇒ 3 "else if(gold > 3)"
  if(met)⏎⇥| A⏎otherwise⏎⇥| B                      ⇒ 3 "else!"
  unless(met)⏎⇥| Who?                              ⇒ 1 if(!(met))
  | Hello, {name}.                                 ⇒ 1 ":name = …"
`,
);
