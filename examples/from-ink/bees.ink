// Telling the Bees. bees.ans is the same story, line for line.
INCLUDE village.ink

CONST DUSK = 6
VAR hour = 1
VAR stories = 0
VAR stings = 0
VAR carrying = "nothing"

-> arrival

=== arrival ===
The bus leaves you at the end of Aunt Maud's lane, nine days too late for the funeral.
A small girl is sitting on the gate.
"You're the niece," she says. "You've done it now."
*   "Done what?"[] you ask.
*   "I was abroad[."]," you say. "The letter went to Lisbon, and I had gone to Leeds."
    "That's not abroad."
    * *     "It felt like it."
            She considers this, and lets it pass.
    * *     (snapped) "Get off my gate."
            "It's not yours till Thursday. Mum's seen the will."
            * * *   [Apologise]
                    You say that it has been a long bus.
            * * *   [Stare her down]
                    You lose.
            - - -   She swings her boots.
    - -     "Anyway, that's not what you've done."
*   [Say nothing]
    She has clearly been saving it up, and does not need your help.
-   "Nobody told the bees. When somebody dies, the family has to tell the bees, or they take offence and go."
-   (questions)
*   (where) "Go where?"
    "If I knew that, they'd only be out."
    -> questions
*   (what) "Tell them what?"
    "Who she was. Three true things. And you knock first, with the door key."
    -> questions
*   {where or what} "And who are you?"
    "Pim. I did the lids."
    -> questions
+   {questions > 1} [Go up to the house]
*   ->
-   "You've got till six," she calls after you. "After that they're anybody's."
-> cottage

=== cottage ===
{cottage == 1: The cottage smells of wax and cold toast.|The cottage has not moved.}
-> kitchen

= kitchen
{The kitchen clock has been kept wound by someone.|The clock ticks.|The clock goes on about it.}
-   (look)
*   (key) [Take the key from the door]
    It is as long as your hand, <>
    {arrival.what:
        and one end is worn bright from knocking.
    - else:
        and one end is worn bright, you cannot think by what.
    }
    -> look
*   [Read the calendar]
    Every Friday says <>
    -> fridays
+   [Go into the garden] -> garden
+   [Walk down to the village] -> green

= fridays
"V., 4 o'clock, bring matches."
The Fridays go on to the end of the year. She had meant to be there.
-> kitchen.look

= garden
Three white hives stand under the pear tree, {as quiet as luggage|still quiet}.
*   (veil) [Look in the shed]
    Her hat and veil hang on a nail. You put them on, and the world goes soft and square.
    -> garden
*   [Lift a lid]
    One bee has stayed behind, perhaps to deal with the post.
    {veil:
        She walks across the veil, reading you, and flies off towards the church.
    - else:
        -> stung("thumb") ->
        Her colleagues, you notice, left a smear of wax on the side nearest the church.
    }
    -> garden
+   [Go back in] -> kitchen
+   [Take the path to the village] -> green

=== stung(place) ===
~ stings++
You are stung on the {place}. {It is astonishing.|It is less astonishing.|You are getting a feel for it.}
*   [Swear]
    You use a word that Maud taught you.
    ->->
+   [Bear it]
-   You scrape out the sting with a fingernail{stings > 1:, like an old hand}.
->->

=== learn(thing) ===
~ stories++
{stories:
- 1: So that is one true thing: {thing}.
- 2: That makes two: {thing}.
- else: And {thing}. Three. You say them over, like a shopping list.
}
->->

=== dusk ===
{hour >= DUSK: The church clock strikes six, and goes on humming after it has finished.}
{not church.tower: It takes you a moment to see why. Half the village is pointing at the tower.}
The swarm hangs under the belfry louvres, as big as a coat. You climb until you are level with it.
{cottage.kitchen.key:
    You knock three times on the beam with the door key.
- else:
    You have nothing to knock with but a knuckle.
    -> stung("knuckle") ->
}
The hum drops by a tone.
*   "Maud is dead."
*   "I'm afraid I have some bad news[."]," you begin, and forty thousand faces wait for you to get on with it.
    "Maud is dead."
-   It is the first time that you have said it.
~ temp told = 0
-   (telling)
*   {shop.debt} [Tell them about the slate]
    "She paid for half the village's bread, and was rude to them so they wouldn't guess."
*   {church.vicar.cards} [Tell them about Fridays]
    "She cheated a clergyman at cribbage for nineteen years."
*   {river.swim} [Tell them about the river]
    "She was afraid of the water, and she went in anyway."
*   {told > 0} [Make something up]
    "She never had a cross word for anyone."
    -> stung("ear") ->
    -> telling
*   -> finished
-   ~ told++
The swarm {&shifts|loosens|sighs}<>
{told < 3:
    , and waits.
    -> telling
}
, and a few bees come to stand on your sleeve.
-> home

= finished
{telling == 1: You open your mouth, and find that you did not know her at all.|That is all you have. It is not three.}
*   "I should have come sooner."
    It is not about Maud, but it is true, and they seem to be willing to count it.
    {stories == 2: -> home}
    It is still not enough.
*   [Climb down]
-   -> away

=== home ===
{carrying:
- "skep":   You hold out the skep, and they pour into it like warm gravel.
- "sugar":  You lay a trail of sugar lumps, which they ignore, but they follow you out of politeness.
- else:     You have nothing to carry them in, so they carry themselves, a yard above your head.
}
Pim is on the gate. {arrival.snapped: She gets off it.|She opens it without getting off.}
"You'll want someone for the lids," she says.
*   "Saturdays?"
    "Saturdays."
*   "I'm only here till Thursday."
    "That's what Maud said."
-   Behind the house, one after another, three hives start up like small engines. # ending: home
-> END

=== away ===
At the last of the light they let go of the beam, all together, and go off over the water meadows.
{stings > 0: You have {stings > 1:a few swellings|one swelling} to remember them by.}
Next summer someone in the next parish has a wonderful year for honey. They say it has a sharp finish. # ending: away
-> END
