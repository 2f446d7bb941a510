// The village, where each call takes an hour.

=== green ===
{hour >= DUSK: -> dusk}
{The village is a green, a shop, a church and a river, arranged so that each can keep an eye on the others.|You come back to the green.|The green again.}
It is {hour} o'clock. {&A dog crosses the road.|The dog crosses back.|There is no sign of the dog.} {!A curtain moves.|Two curtains move.}
+   [{shop: Go back to the shop|Try the shop}]
    -> shop ->
+   [Go to the church]
    -> church ->
+   {not river.swim} [Go down to the river]
    -> river ->
*   {not cottage.kitchen.key} [Run back to the cottage]
    ~ hour++
    -> cottage
*   {church.tower} {stories > 0} [Go up to the bees now]
    -> dusk
-   ~ hour++
-> green

=== shop ===
{shop > 1:
    "Twice in one day," says Mrs Oake{shop > 2:, who has stopped counting properly}.
- else:
    The bell over the door brings out Mrs Oake, already sorry for your loss.
}
-   (counter)
*   "What was she like?"
    "Rudest woman I ever served. She told the Pruitt boy he had a face like a dropped pie."
    * *     "That sounds like her."
            "It does, doesn't it? She worked at it."
    * *     "Did he?"
            "Well, yes. But his father had just been laid off."
    - -     Mrs Oake glances at a red notebook by the till, and moves a cheese in front of it.
    - -     (hint)
*   {hint} [Ask about the notebook]
    "That's the slate. That's confidential."
    - -     (press)
    * *     "I'm the executor."
            "I'm sure you're very good."
            -> press
    * *     "Did she owe you money?"
            "Owe!" says Mrs Oake, and the cheese is swept aside.
    * *     {press > 1} [Let it go]
            You study the tinned peaches until she relaxes.
            -> counter
    - -     (debt) Every page is someone else's bread and milk, and every page is crossed out in Maud's green ink.
    "Last day of the month. She said if I told a soul she'd put a swarm in my van."
    -> learn("she paid for other people's bread") ->
*   {carrying == "nothing"} [Buy something for the bees]
    "What do they like?" you ask. Mrs Oake says that she only sells to them wholesale.
    * *     [Sugar lumps]
            ~ carrying = "sugar"
    * *     [The straw basket in the window]
            ~ carrying = "skep"
            "That's a skep. It's been holding the umbrellas since the Coronation."
    - -     She will not take your money, and will not say why.
+   [Leave]
    {&"Mind the step," she says, just after the step.|This time you mind the step.}
    ->->
-   -> counter

=== church ===
{church == 1:
    The church is cool, and somewhere in it there is a note like a held organ key.
}
+   [Find the vicar] -> vicar
*   [Follow the sound] -> tower
+   {church > 1} [Sit for a while]
    You sit where she never sat. It is restful, and it takes an hour.
    ->->

= vicar
The vicar is in the vestry, {laying out a game of patience|losing at patience}.
{cards: -> again}
*   {cottage.fridays} "Are you V.?"
    "I suppose I am. Did she put me in the calendar? Oh, how nice."
+   "Did my aunt come to church?"
    "Never to the front part."
+   "Has anyone said anything about the bees?"
    "Only the bell-ringers, and I could not repeat it."
-   He opens a drawer. In it are a cribbage board and a great many dead matches.
"Every Friday for nineteen years. I owe her eleven thousand pounds."
+   "Was she so good?"
    "She was dreadful. <>
+   "Were you so bad?"
    "I played for the county. <>
+   [Leave him to it]
    He shuts the drawer very gently.
    ->->
-   (cards) She moved her peg when I made the tea."
*   "And you never said?"
    "I made a great deal of tea."
*   [Laugh]
    So does he, and then he has to look for something in the cupboard.
-   -> learn("she cheated at cribbage") ->
->->

= again
"I don't suppose you play?"
+   "Badly."
    "That would be perfect."
    He deals before you can sit down, <>
    {stories > 1:and you tell him what you have heard so far.|and you lose by a street.}
+   "Not today."
-   ->->

= tower
Sixty steps go up, and the note gets wider with each.
-   (climb)
{You pass the ropes.|You pass the back of the clock.|You pass a pigeon, who is leaving.}
+   {climb < 3} [Keep climbing] -> climb
+   {climb < 3} [Think better of it]
    You know what it is, in any case. There is honey on the handrail.
    ->->
+   ->
-   And there they are, all of them, hanging from a beam with their backs to you.
{cottage.garden.veil:
    A scout bumps against the veil, finds the hat familiar, and goes away puzzled.
- else:
    -> stung("neck") ->
}
{stories == 0: You have nothing to tell them yet.|You would like to have it all straight first.} You go down.
->->

=== river ===
{A man is painting a boat that is mostly paint.|The man has reached the other end of the boat.}
{river > 1: -> ask}
"You've got her chin," he says. "Careful with it."
-   (ask)
*   "How did you know her?"
    "She pulled me out of there." He points with the brush. "I was six."
    -> pulled
*   "Have you seen any bees?"
    "Went over on Tuesday, towards the church. Didn't wave."
    -> ask
+   [Watch the water]
    It goes by{ask > 2:, much as before}.
    ->->
-   (pulled)
*   "I didn't know she could swim."
    "She couldn't. <>
*   "That was brave."
    "She said it was a nuisance. Couldn't swim, you see. <>
-   (swim) Walked in along the bottom with her hat on, and walked out again with me under her arm."
He does a bit more of the boat.
"Went round by the road for the rest of her life, sooner than cross that bridge."
-> learn("she walked into a river") ->
->->
