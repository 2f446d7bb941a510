VAR input = 0
VAR result = 0
~ temp n = input
~ temp i = 0
~ temp total = 0
- (turn)
{ i < n:
    ~ i += 1
    { i % 3 == 0:
        ~ total += i
    - else:
        ~ total -= 1
    }
    -> turn
}
~ result = total
-> END
