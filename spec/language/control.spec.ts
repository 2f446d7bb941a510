import { expect, test } from 'vitest';
import { examples } from './examples.ts';
import { play } from './play.ts';

examples(
  'return values',
  String.raw`
  [return(1), break!, continue(2), return!] ⇒ [return(1), return((), break), return(2, continue), return(())]
  [return(break(1)), break(return(1)), continue(value=3)] ⇒ [return(1), return(1, break), return(3, continue)]
  [return(false) & 1, type(break!), return(1) == break(1), return(1) == 1] ⇒ [1, "return", true, false]
  :r = return(1); print("on"); r; 2 ⇒ print(on) 1
  :r = (return(1); 2); [r] ⇒ [return(1)]
  [return(1)](1); 2 ⇒ 1
  return(1) | 2; 3 ⇒ 1
  return(1) & 2; 3 ⇒ 3
  () | (true & (t:1 # (if(true, keep return($return(4))); 0))); 5 ⇒ 4
  | a |; break(1); | b ⇒ <a> 1
  [($break(1))!, ($ (continue(2); 0))!] ⇒ [1, 2]
  :$same(x) x; same(return(1)); 2 ⇒ 2
  value(return(1)); 2 ⇒ 1
  return(1)::is true; 2 ⇒ 1
  if(true, $return(1)); 2 ⇒ 2
  if(true, return); 2 ⇒ ()
  if(false, break, return); 2 ⇒ ()
  :$f() (break!; 0); for(:i, [1, 2], $ (f!; print(i))) ⇒ print(1) print(2)
  for(:i, [1, 2], keep return($ (print(i); break!))) ⇒ print(1)
  :_+_ = keep return($(a::is string, b) return(b)); [if(true, $"" + 1), 2] ⇒ [1, 2]
  :_+_ = keep return($(a::is string, b) return(b)); :n = 0; while($"" + (n < 2), $n += 1); n ⇒ 2

  :r = _
    return(1)
    2
  [r] ⇒ [return(1)]

  :r = if(true)
    break(1)
  [r] ⇒ [return(1, break)]

  :r = while($true)
    return(1)
  [r] ⇒ [return(1)]

  :$find pair
    for(:a, range(5))
      t:a #
        for(:b, range(5))
          a * b == 6 & return([a, b, | x |])
  [find pair!, | y |] ⇒ [[2, 3, | {"t":2}"x" |], | {}"y" |]

  // A return value that went through a variable works as well.
  :stop = break("stopped")
  :skip = continue!
  for(:i, range(5))
    i == 1 & skip
    i == 3 & stop
    | {i}
  ⇒ <2> "stopped"

  // The body of a choice is a boundary, even in a loop that is still running.
  for(:i, [1, 2])
    *| go
      break!
      | never
    ---
    | turn {i}
  ⇒ menu(go) <turn 1> menu(go) <turn 2>
`,
);

examples(
  'attached blocks',
  String.raw`
  _ ⇒ error this line has no indented block

  _
    _
  ⇒ error@2 "_" is not defined

  :n = 0
  [_, _]
    :own = (n += 1; n)
    own
  ⇒ [1, 2]

  :f = $(k) [_, ($(k) _)(k + 1)]
    k * 10
  f(1) ⇒ [10, 20]

  [a:1 # _, 0]
    | x |+| y
  ⇒ [| {"a":1}"x" {"a":1}"y" |, 0]

  :$keep(block=attached block!) block
  :$make(n)
    keep!
      n += 1
      n
  :f = make(0)
  [f!, f!, type(f)] ⇒ [1, 2, "function"]

  :$get() attached block!
  get! ⇒ error@1 needs an indented block

  :$get() attached block(default="none")
  [get!, attached block(0, false, 1), attached block(level=9, default=())] ⇒ ["none", 1, ()]

  // A block is not passed on to the lines inside it.
  :$get() attached block(default="none")
  _
    get!
  ⇒ "none"

  :$both() [attached block!!, attached block(keep return=true)!]
  both!
    return(1)
  ⇒ [1, return(1)]

  :$twice(b=attached block!) [b, attached block!]
  (:a, :b) = twice!
    1
  a == b ⇒ false

  // Blocks run by _, quotes and sequences add no level.
  :$f
    t:1 #
      true & (0; attached block!!)
  f!
    "mine"
  ⇒ "mine"

  // The blocks of conditionals and of while do.
  :$f
    :n = 0
    while($n < 1)
      n += 1
      if(false)
        0
      else!
        return([attached block(3)!, attached block(1)])
  f!
    "mine"
  ⇒ ["mine", $() return([attached block(3)!, attached block(1)])]

  // The block keeps the tags and variables of its caller.
  :$run(body=attached block!)
    :x = "callee"
    b:2 # body!
  :x = "caller"
  a:1 # run!
    | {x}
  ⇒ <{a:1}caller>

  :$(a::is string) + (b::is number) attached block!!
  :$f(n)
    "" + 1
      n
  f(4) ⇒ 4

  :&block = $attached block!
  :$f(n)
    block!
      n
  f(4) ⇒ 4

  :$get() attached block!
  :$f(n)
    :read = $n
    :block = get!
      n
    block.:n = 2
    [block!, read!]
  f(1) ⇒ [2, 1]
`,
);

examples(
  'conditionals',
  String.raw`
  [if(0, $1), if("", $1), if([], $1), if(type(false, "t"), $1), if((), $1), if(false, $1)] ⇒ [1, 1, 1, 1, (), ()]
  [else($1), else($2)] ⇒ [1, ()]
  [if(false, $1), else if(false, $2), else if(true, $3), else if(true, $4), else($5)] ⇒ [(), (), 3, (), ()]
  [if(true, $1), if(false, $2), else($3)] ⇒ [1, (), 3]
  [if(false, $1, $2), else($3), if(true, $4, $5), else($6)] ⇒ [2, 3, 4, ()]
  if(true, $1); else if(print("evaluated"), $2) ⇒ print(evaluated)
  if(true, $1); print("between"); else($2) ⇒ print(between)
  if(true, $1); (0; else($2)) ⇒ 2
  if(true, $else($2)) ⇒ 2
  if(true, $if(false, $1)); else($2) ⇒ ()
  :$f() if(false, $0); if(true, $1); f!; else($2) ⇒ ()
  :$f(c) [c & if(true, $0), else($1)]; [f(true), f(false)] ⇒ [[0, ()], [false, 1]]
  "{if(true, $1)}"; else($2) ⇒ ()
  t:1 # if(true, $1); else($2) ⇒ ()
  if(if(true, $false), $1); else($2) ⇒ 2
  if(false, $0); else if(if(true, $true), $1) ⇒ ()
  :yes = $1; if(true, yes); else($2) ⇒ ()
  :yes = $2; if(true, $1); else(yes) ⇒ ()
  :$f(a=if(true, $1)) else($2); [f!, f(0)] ⇒ [(), 2]
  :g => if(true, $1); g!; else($2) ⇒ 2
  if(true, $1); for(:i, [], $0); else($2) ⇒ ()
  if(false, $1); for(:i, [1], $0); else($2) ⇒ 2
  if(true, $1); while($false, $0); else($2) ⇒ 2
  while($true, break); else($2) ⇒ ()
  if(true) ⇒ error needs an indented block
  if(false) ⇒ error needs an indented block
  if(true, 1) ⇒ error cannot be called
  if(false, 1) ⇒ ()
  if(true, $(a) 1) ⇒ error cannot call
  if(true, $(a=1) a) ⇒ 1
  if(if false=$2, if true=$1, condition=false) ⇒ 2
  true!if($1) ⇒ 1

  // Each turn has its own flag.
  for(:c, [true, false, true])
    c & if(true, $0)
    else!
      | else {c}
  ⇒ <else false>

  if(false)
    1
  else!
    2
  else!
    3
  ⇒ ()

  if(true)
    1
  else!
    2
  ⇒ ()

  if(true, $_, $0)
    return(1)
  2 ⇒ 2

  [if(true), if(false), else!]
    "block"
  ⇒ ["block", (), "block"]

  if(true, $"given")
    "block"
  ⇒ "given"

  :$if(c::is string, body=attached block!) [c, body!]
  if("mine")
    1
  ⇒ ["mine", 1]

  :old = if
  if = $(c, body=attached block(keep return=true)) old(!c, body)
  if(false)
    "reversed"
  ⇒ "reversed"
`,
);

examples(
  'loops',
  String.raw`
  [while($false, $1), for(:x, [], $1)] ⇒ [(), ()]
  :n = 0; while($n < 3, $ (n += 1; n * 10)) ⇒ 30
  :n = 0; while($return(n < 3), $n += 1); n ⇒ 3
  :n = 0; while(>n < 3, $n += 1); n ⇒ 3
  :$(n::is number)! false; while(1, $0) ⇒ ()
  while($true, break) ⇒ ()
  for(:x, [1, 2], $x * 10) ⇒ 20
  for(:x, [1, false, (), 2], $print(x)) ⇒ print(1) print(false) print(()) print(2)
  for(:x, [1, 2], $ (print(x); x = 9)) ⇒ print(1) print(2)
  :x = "outer"; for(:x, [x], $0); x ⇒ "outer"
  :f = $x; for(:x, [1, 2], f); f.x ⇒ 2
  :f = $print(x); for(:x, [1], f); for(:x, [2], f) ⇒ print(1) print(2)
  :$x() 0; for(:x, [$(a) 1], $type(x)) ⇒ "function"
  for(:x::is number, [1, "a"], $print(x)) ⇒ print(1) error its check refuses this string
  for(:x::constant, [1, 2], $print(x)) ⇒ print(1) error it is a constant
  for(:x, [return(1), 2], $[x]) ⇒ [2]
  :s = :x; for(s, [1], $x) ⇒ 1
  for("x", [1], $0) ⇒ error cannot call "for"
  for(:x, 3, $0) ⇒ error cannot call "iter" with (number)
  for(:x, "abc", $0) ⇒ error cannot call "iter" with (string)
  for(:x, iter([1]), $0) ⇒ error cannot call "iter" with (function)
  for(block=$x, var=[4], symbol=:x) ⇒ 4
  for(:x, [1], $for(:x, [x + 1], $x)) ⇒ 2
  (>for(:x, [1, 2], $wait(x)))! ⇒ wait(1) wait(2)
  for(:_+_, [_*_, _-_], $print(2 + 3)) ⇒ print(6) print(-1)

  for(:x, [1, 2, 3])
    x == 3 & continue("last")
    x
  ⇒ "last"

  for(:x, [1, 2, 3])
    x == 2 & break!
    x
  ⇒ ()

  for(:a, [1, 2])
    for(:b, [1, 2, 3])
      if(b == 1, continue)
      if(b == 3, break)
      | {a}{b}
  ⇒ <12 / 22>

  // A return in the test of a loop ends only the test.
  :n = 0
  while($_, $n += 1)
    return(n < 2)
  n ⇒ 2

  :fs = *[]
  for(:x, [1, 2])
    :mine = x
    fs!insert($[x, mine])
  [fs(1)!, fs(2)!] ⇒ [[2, 1], [2, 2]]

  // After a break, no further item is asked for.
  :@$iter(limit::is number)
    :n = 0
    $
      n += 1
      print("next")
      if(n <= limit, $n != 2 & n)
  for(:x, 9)
    print(x)
    x == 3 & break!
  ⇒ print(next) print(1) print(next) print(false) print(next) print(3)

  :@$iter(t::($(v) v!is tuple & 2)) iter(range(t!len))
  for(:x, ["a", "b"], $print(x)) ⇒ print(1) print(2)

  :old = iter
  iter = $(x) old[7]
  for(:x, range(3), $print(x)) ⇒ print(7)
`,
);

test.each(['1 < 3', '3 < 1', '()'])('while(%s) is told about its missing $', (condition) => {
  expect(play(`while(${condition}, $0)`)).toMatch(/^error@1 .*put \$ before the condition/);
});
