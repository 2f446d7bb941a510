import { examples } from './examples.ts';

examples(
  'seeking an anchor',
  String.raw`
  [#a, #a == #a, #a == #b, #_+_] ⇒ [#a, true, false, #_+_]
  ($ (print(1); #a; print(2)))!from(#a) ⇒ print(2)
  ($ (print(1); #a; print(2)))!from(#other) ⇒ print(1) print(2)
  :f = $ (print(1); #a); f!from; f!from(()); ⇒ print(1) print(1)
  ($(p) #a)!from(#a) ⇒ error cannot call
  ($(p=2) (1; #a; p))!from(#a) ⇒ 2
  ($(p=#a) (print(1); #a; 2))!from(#a) ⇒ print(1) 2
  ($ (1; #a; return(2); 3))!from(#a); 4 ⇒ 4
  keep return($ (1; #a; return(2); 3))!from(#a); 4 ⇒ 2
  overload[$#a]!from(#a) ⇒ error cannot call "from"
  ($#a)!from("a") ⇒ error cannot call "from"
  ($ (:x = 1; #a; x))!from(#a) ⇒ error "x" is not defined
  ($ (:x = 1; #a; :x = 2; x))!from(#a) ⇒ 2
  :x = 0; ($ (:x = 1; #a; x = 2))!from(#a); x ⇒ 2
  ($ (print(0); [print(1), #a, print(2)]; ()))!from(#a) ⇒ print(1) print(2)
  ($ (print(0); [(print(1); print(2)), (print(3); #a)]; ()))!from(#a) ⇒ print(1) print(2)
  ($ (if(true, $0); #a; else($1)))!from(#a) ⇒ 1
  ($ (0; | {#a} |; | b |))!from(#a) ⇒ <#a / b>

  // An anchor that is contained but not evaluated leaves the seeking on.
  ($ (0; false & #a; print(resuming!); (print("skipped"); #a); resuming!))!from(#a) ⇒ print(true) false

  // Closures made during the call seek, whoever calls them.
  :$call it(f) (print(resuming!); f!)
  ($ (0; call it($ (print("skipped"); #a; print("after")))))!from(#a) ⇒ print(false) print(after)

  // Another call of the same function does not.
  :$f(again=true)
    print("top")
    [again & f(false), #a]
    print(again)
  f!from(#a) ⇒ print(top) print(false) print(true)

  :inner = $ (print("inner top"); #b; print("inner"))
  ($ (0; [inner!from(#b), resume target!, #a, resume target!]))!from(#a) ⇒ print(inner) [(), #a, #a, ()]

  :$ask() [resuming!, resuming(1), resuming(level=2)]
  [($ [ask!, #a, ask!])!from(#a), resuming!] ⇒ [[[false, true, false], #a, [false, false, false]], false]
`,
);

examples(
  'seeking through control flow',
  String.raw`
  ($ [if(false, $1), if(false, $#a), if(false, $#a)])!from(#a) ⇒ [(), #a, ()]
  ($ [if(true, $1), else if(false, $2), else($#a), else($4)])!from(#a) ⇒ [1, (), #a, ()]
  ($ [if(true, $1, $#a), else($2)])!from(#a) ⇒ [#a, 2]
  ($ if(false, $[1, #a], $[2, #a]))!from(#a) ⇒ [1, #a]
  ($ [if(false, $1, $2), #a])!from(#a) ⇒ [2, #a]
  :body = $#a; ($ [if(false, body), resuming!])!from(#a) ⇒ [#a, true]
  ($ (0; while($false, $#a); resuming!))!from(#a) ⇒ true

  :$f
    if(print("skipped"))
      | first
    else if(print("evaluated"))
      | skipped
      #a
      | second
    else if(true)
      | third
    else!
      | fourth
    | after
  f!from(#a) ⇒ print(evaluated) <second / after>

  :$f
    if(true)
      | first
    else!
      | skipped
      #a
      | second
  f!from(#a) ⇒ <second>

  :$f
    if(true, $1, $_)
      #a
      2
  f!from(#a) ⇒ 2

  :$f
    if(false, $"written on the line")
      #a
  f!from(#a) ⇒ "written on the line"

  :$f
    false & _
      #a
      | never
    | after
  f!from(#a) ⇒ <after>

  :$f
    for(:i, [1, 2])
      | top {i}
      if(i == 2)
        #a
        | in {i}
  f!from(#a) ⇒ <in 1 / top 2 / in 2>

  :$f
    for(:i, [])
      #a
    if(false)
      | skipped
      #a
      | second occurrence
  f!from(#a) ⇒ <second occurrence>

  :$unless(c, body=attached block!) !c & body!
  :$f
    unless(true)
      #a
    unless(false)
      | skipped
      #a
      | in
  f!from(#a) ⇒ <in>
`,
);

examples(
  'seeking into a choice',
  String.raw`
  :$f
    *| before
    *| {print("text")}
      | skipped
      #a
      return(1)
    *| {print("dropped")}
    | after
    *| next menu
  f!from(#a) ⇒ print(text) print(dropped) <after> menu(next menu)

  :$f
    *| outer
      *| inner
        #a
        | deep
      *| inner sibling
      | inner after
    *| outer sibling
    ---
    *| next menu
  f!from(#a) ⇒ <deep / inner after> menu(next menu)

  :$f
    *| resumed
      #a
      *| own
    *| sibling
  f!from(#a)
  *| caller's ⇒ menu(own / caller's)

  :$f
    *| resumed
      #a
    merge branch(false)
    wait(1)
    *| dropped
    merge branch!
    *| offered
  f!from(#a) ⇒ wait(1) menu(offered)

  // A choice that does not hold the anchor is written as usual.
  :$f
    [*| other |, #a]
    *| next
  f!from(#a) ⇒ menu(other / next)

  ($ (0; write choice(| a |, $ (0; #a; | in |)); *| dropped |))!from(#a) ⇒ <in>

  :$f
    for(:i, [1, 2])
      *| option {i}
        #a
        | in {i}
  f!from(#a) ⇒ <in 1>

  // A function that is resumed and returns meanwhile does not end the discarding.
  :$f
    *| resumed
      #a
    ($#b)!from(#b)
    *| dropped
  f!from(#a) ⇒ ()
`,
);

examples(
  'scripts',
  String.raw`
  :s = script("s", $5); [type(s), saved!, s!, s.run] ⇒ ["script", "{}", (), 1]
  script("s", $0).reached; saved! ⇒ "{\"s.reached\":*{}}"
  script("s", $0)!; saved! ⇒ "{\"s.checkpoint\":false, \"s.run\":1}"
  script([1, "a"], $0).run; saved! ⇒ "{\"[1, \\"a\\"].run\":0}"
  script("s", $return(1))!; script("s", keep return($break!))!; script("s", $0).run ⇒ 2
  :s = script("s", $print(run)); s!; s.run = 5; s!; persist("s.run") ⇒ print(0) print(5) 6
  :s = script("s", $run = 10); s!; s.run ⇒ 11
  :s = script("s", $0); s.run = 4; s.run = (); s.run ⇒ 0
  :s = script("s", $x); s.:x = 1; s.x += 1; [s.x, s.pi == pi] ⇒ [2, true]
  script("s", $0).:run = 1 ⇒ error "run" is already defined
  script("s", $0).nothing ⇒ error "nothing" is not defined
  :f = $0; script("s", f); [f.run, defined(f, "checkpoint")] ⇒ [0, true]
  script("s") ⇒ error needs an indented block
  script("s", 1) ⇒ error the body of a script is a function
  script("s", $0)(1) ⇒ error cannot be called
  script("s", $(a) 0)! ⇒ error cannot call
  :@s = script("s", $error!); merge branch!; elsewhere("s!"); s.run ⇒ 0
  :s = script("s", $ (check(#a); check(anchor=#a); ())); s!; s.check(#b); s.reached ⇒ *{#a:2, #b:1}
  :s = script("s", $reached(#a)); s! ⇒ error there is no key #a
  :s = script("s", $check("a")); s! ⇒ error cannot call
  :s = script("s", $run < 2 & (run += 1; s!)); s!; s.run ⇒ 5
  :$check(a, b) "outer"; script("s", $can dispatch(check, [1, 2]) & error!)!; 1 ⇒ 1
  script("s", $ (:$check(a, b) 0; check(#a); print(check(1, 2))))! ⇒ print(0)

  :s = script("s")
    *| late
      | run {run}
  s! ⇒ menu(late) <run 1>

  :s = script("s")
    | a
    #c!checkpoint
    | b {reached(#c)}
  s!; s!; s!from; s.current checkpoint = false; s!from(#none)
  [s.run, s.current checkpoint] ⇒ <a> <b 1 / b 1 / a> <b 2 / a> <b 3> [4, #c]

  :s = script("s")
    #c!checkpoint
      | welcome back
      return(1)
    | on
  s!; s! ⇒ <on / welcome back / on>

  // An anchor inside the block of a checkpoint.
  :s = script("s")
    #outer!checkpoint
      | skipped
      #inner!checkpoint
      | inner
    | on
  s!from(#inner)
  [s.current checkpoint, s.reached] ⇒ <inner / on> [#inner, *{}]

  :s = script("s", $checkpoint(#c, on resume=$print("back"))); s!; s!; s.reached ⇒ print(back) *{#c:1}

  // Passing the entry anchor again runs its block again.
  :s = script("s")
    for(:i, [1, 2])
      #c!checkpoint
        | back {i}
  s!from(#c); s.reached ⇒ <back 1 / back 2> *{}

  :s = script("s")
    #a!checkpoint
    #b!checkpoint
    #a!checkpoint
  s!from(#a); [s.reached, s.current checkpoint] ⇒ [*{#b:1}, #a]

  // A checkpoint merges what came before it, the picked body included.
  :@n = 0
  :s = script("s")
    *| a
      n = 1
    #c!checkpoint
    n = 2
  s!; elsewhere("[n, saved!]") ⇒ menu(a) "[1, \"{\\"s.checkpoint\\":#c, \\"s.reached\\":*{#c:1}}\"]"

  // A checkpoint in a choice may be passed after its script has ended.
  :s = script("s")
    *| a
      | first
      #c!checkpoint
      | second
    *| b
  s!; ---; s!; s.run ⇒ menu(a / b) <first> <second / second> 2

  :outer = script("outer")
    :inner = script("inner")
      #i!checkpoint
      | inner {run}
    #o!checkpoint
    inner!
  outer!; ---; outer! ⇒ <inner 0> error@6 "inner" is not defined
`,
);

examples(
  'picking a script',
  String.raw`
  :$make(n) script(n, $print(n)); :all = [make("a"), make("b"), make("c")]; for(:i, range(5), $cycle(all)) ⇒ print(a) print(b) print(c) print(a) print(b)
  :$make(n) script(n, $print(n)); :all = [make("a"), make("b")]; for(:i, range(3), $next(all)) ⇒ print(a) print(b) print(b)
  [random[$1, $2, $3], random[$1], random[$1, $2, $3]] ⇒ [1, 1, 3]
  random[| a |, | b |] ⇒ <a>
  cycle[] ⇒ error empty tuple
  next[] ⇒ error empty tuple
  random[] ⇒ error empty tuple
  cycle(*[]) ⇒ error cannot call "cycle"
  next[1] ⇒ error expected a script
`,
);
