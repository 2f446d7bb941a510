import { examples } from './examples.ts';

examples(
  'tags',
  String.raw`
  a:1, "x" # | t ⇒ | {"a":1, 2:"x"}"t" |
  :tags = (a:1, "x"); tags # | t ⇒ | {"a":1, 2:"x"}"t" |
  [a:1, "x"] # | t ⇒ | {1:["a":1, "x"]}"t" |
  {a:1, "x"} # | t ⇒ | {"a":1, 2:"x"}"t" |
  *[1] # | t ⇒ | {1:*[1]}"t" |
  () # | t ⇒ | {}"t" |
  false # | t ⇒ | {1:false}"t" |
  (), "x" # | t ⇒ | {2:"x"}"t" |
  a:1 # (a:() # | t |) ⇒ | {"a":1}"t" |
  a:1, b:1 # (b:2 # | t |) ⇒ | {"a":1, "b":2}"t" |
  :t = *{a:1}; t # (t("a") = 2; [| t |]) ⇒ [| {"a":1}"t" |]
  :l = *[1]; a:l # (| t |; l(1) = 2) ⇒ <{a:[2]}t>
  :f = $| t |; a:1 # f! ⇒ | {}"t" |
  :f = (a:1 # $| t |); b:2 # f! ⇒ | {"a":1}"t" |
  :f = (a:1 # $(t=| t |) t); f! ⇒ | {"a":1}"t" |
  :&t = (a:1 # >| t |); t ⇒ | {"a":1}"t" |
  :t = (a:1 # | t |); b:2 # t! ⇒ <{a:1}t>
  a:1 # | x{b:2 # | y}z ⇒ | {"a":1}"x" {"a":1, "b":2}"y" {"a":1}"z" |
  a:1 # | x{b:2 # "y"} ⇒ | {"a":1}"x" {"a":1}"y" {"a":1}"" |
  :t = | y |; a:1 # | x{t}| ⇒ | {"a":1}"x" {}"y" |
  | x{||}| ⇒ <x>
  _#_({a:1}, $| t |) ⇒ | {}"t" |
  a:1 # 5 ⇒ 5

  a:1 # *| tagged
    | body
  b:2 #
    | later
  ⇒ menu({a:1}tagged) <{a:1}body / {b:2}later>

  for(:i, [1, 2])
    i:i #
      i == 1 & continue!
      break!
  | plain ⇒ <plain>
`,
);

examples(
  'the buffer',
  String.raw`
  | a |; ---; ---; | b ⇒ <a> <b>
  | a {| b |; "c"} ⇒ <b / a c>
  | a |; | b {---} ⇒ <a> <b ()>
  | a |; wait(1); | b ⇒ wait(1) <a / b>
  [wait(1)] ⇒ wait(1) [()]
  [(| a |)!, *| b |] ⇒ <a> menu(b) [(), ()]
  || ⇒ <>
  *| a |; *| b |; | c ⇒ menu(a / b) <c>
  :$offer(t) *t; offer(| a |); script("s", $offer(| b |))!; *| c ⇒ menu(a / b / c)
  write choice(| a |, $ (| b |;)) ⇒ menu(a) <b>
  *_(| a |, $return(1)); ---; 2 ⇒ menu(a) 2
  write choice(fn=| b |, text=| a |) ⇒ menu(a) <b>
  write choice("a") ⇒ error cannot call "write choice"
  *"a" ⇒ error cannot call "*_" with (string)
  :n = 1; *| {n} |; n = 2 ⇒ menu(1)

  // A write flushes until no choice is left.
  *| a
    *| b
      | c
  | d ⇒ menu(a) menu(b) <c / d>

  // A choice sends what the picked body wrote.
  *| a
    | b
  ---
  *| c ⇒ menu(a) <b> menu(c)

  // One flush leaves the body's choices to be joined by more.
  *| a
    *| b
  ---
  *| c ⇒ menu(a) menu(b / c)

  // The value of the code is settled before the last body runs.
  :n = 0
  *| a
    n = 1
    return(2)
  n ⇒ menu(a) 0

  *| a
    | b
    ---
    | c
    merge branch!
    | d
  | e ⇒ menu(a) <b> <c> <d / e>

  *| a
    error("in the body")
  | never ⇒ menu(a) error@2 in the body

  | a |; merge branch(false); | b |; merge branch(complete flush=()); | c |; merge branch(0); | d ⇒ <a / b / c> <d>

  group text by tag("who")
  who:"A" # (| 1 |; | 2 |)
  | 3
  | {who:"B" # | 4}
  who:"A" # (| 5 |; *| 6 |; who:"B" # *| 7 |) ⇒ <{who:A}1 / {who:A}2> <3 / {who:B}4> <{who:A}5> menu({who:A}6 / {who:B}7)

  group text by tag(1) ⇒ error cannot call
`,
);

examples(
  'where the host evaluates',
  String.raw`
  // At the line that causes the flush.
  :pick = 1
  *| a
  *| b
    print("b")
  ($(pick) (| c |;))(2) ⇒ menu(a / b) print(b) <c>

  :$flush(pick) ---
  *| a
  *| b
    | picked b
  flush(2) ⇒ menu(a / b) <picked b>

  :$flush(pick) merge branch!
  *| a
  *| b
    | picked b
  flush(2) ⇒ menu(a / b) <picked b>

  // At the final flush, only what is global.
  :pick = 2
  *| a
    | picked a
  *| b ⇒ menu(a / b) <picked a>

  :@pick = 2
  *| a
  *| b
    | picked b
  ⇒ menu(a / b) <picked b>
`,
);

examples(
  'interrupts',
  String.raw`
  | a |; interrupt!; | b ⇒ interrupt
  | a |; interrupt("| b |; 5"); | c ⇒ interrupt <a / b> 5
  :$f(n) (:m = 2; t:1 # interrupt("| \{n + m}")); f(1) ⇒ interrupt <{t:1}3>
  :$f(n) for(:i, [7], $interrupt("n += i; n")); f(1) ⇒ interrupt 8
  interrupt("interrupt(\"2\")"); 1 ⇒ interrupt interrupt 2
  interrupt("return(1); 2") ⇒ interrupt 1
  interrupt("error(\"late\")") ⇒ interrupt error late
  :s = script("s", $interrupt("s.run")); s! ⇒ interrupt 0
  :n = 1; :read = $n; interrupt("n = 2; read!") ⇒ interrupt 2
  :n = 1; interrupt(":n = 2; n") ⇒ interrupt 2

  *| a
    | body
  interrupt("| b") ⇒ interrupt menu(a) <body / b>
`,
);

examples(
  'branches',
  String.raw`
  :@n = 1; elsewhere("defined(\"n\")") ⇒ "false"
  :@n = 1; merge branch!; elsewhere("n = 2"); n ⇒ 2
  :@n = 1; merge branch!; n = 3; [elsewhere("n += 1; n"), n, (merge branch!; elsewhere("n"))] ⇒ ["2", 3, "3"]
  :@n = 1; merge branch!; elsewhere("n = 2; error!"); n ⇒ 1
  :@n = 1; merge branch!; elsewhere("n = 2; merge branch!; n = 3; interrupt!"); n ⇒ 2
  :@l = *[1]; merge branch!; l!insert(2); elsewhere("l!insert(3)"); l ⇒ *[1, 2]
  :@l = *[*[], *[]]; merge branch!; l(1)!insert(1); elsewhere("l(2)!insert(2)"); l ⇒ *[*[1], *[2]]
  :@t = *{}; merge branch!; t("a") = 1; elsewhere("t(\"b\") = 2"); merge branch!; t ⇒ *{"a":1}
  :@l = *[]; merge branch!; l!remove; elsewhere("l!insert(1)"); l ⇒ *[1]
  :@l = *[]; :@t = {(l): 1}; merge branch!; elsewhere("l!insert(1); t(l)") ⇒ "1"
  :@f = $x; merge branch!; f.:x = 1; [elsewhere("defined(f, \"x\")"), elsewhere("f.:x = 2; f!"), f!] ⇒ ["false", "2", 1]
  :n = 1; :@bump = $n += 1; merge branch!; elsewhere("bump!"); n ⇒ 2
  :@f = $defined("late"); merge branch!; :late = 1; [f!, elsewhere("f!")] ⇒ [true, "false"]
  :@step = iter(range(3)); merge branch!; [step!, elsewhere("step!"), step!] ⇒ [1, "1", 2]
  elsewhere(":@new = 1"); new ⇒ 1
  :f = $1 + 1; f!; elsewhere(":@$_+_(x::is number, y::is number) 0"); f! ⇒ 0
  :@$_+_(x::is number, y::is number) 0; [1 + 1, elsewhere("1 + 1")] ⇒ [0, "2"]
  persist("a") = 1; elsewhere("persist(\"b\") = 2"); saved! ⇒ "{\"a\":1, \"b\":2}"
  persist("a") = 1; merge branch!; persist("a") = (); [elsewhere("persist(\"a\")"), saved!] ⇒ ["1", "{}"]
  persist("a") = 1; elsewhere("persist(\"a\") = 2"); merge branch!; elsewhere("persist(\"a\")") ⇒ "1"
  | a| -> | b|; [elsewhere("| a"), (merge branch!; elsewhere("| a"))] ⇒ ["<a>", "<b>"]
  | mine |; elsewhere("| theirs") ⇒ <mine> "<theirs>"
`,
);

examples(
  'translation',
  String.raw`
  | a |; | a| -> | b|; | a |; | a| -> | c|; | a ⇒ <a / b / c>
  "a" -> "b"; [%"a", "a"] ⇒ ["a", "a"]
  %"a" -> "b"; [%"a", "a", | a |] ⇒ ["b", "a", | {}"a" |]
  %(1 + 1) -> 3; [%(1+1), %2] ⇒ [3, 2]
  %error! -> 1; %error! ⇒ 1
  | a| -> error("unused"); 1 ⇒ 1
  | {1}| -> | one|; | {1}|; | {0 + 1}|; | 1 ⇒ <one / 1 / 1>
  | a| -> 5; | a ⇒ 5
  | a| -> return(5); | a |; 6 ⇒ 5
  %"a" -> | b|; %"a"; 1 ⇒ <b> 1
  | a| -> | b|; *| a |; | {| a |}! ⇒ menu(b) <b!>
  | a| -> | a!|; | a!| -> | never|; | a ⇒ <a!>
  :f = $| b |; | a| -> f!; | b| -> | c|; | a ⇒ <c>
  | a| -> | {x}|; :$f(x) (t:1 # (| a |;)); :x = 0; f(1) ⇒ <{t:1}1>
  (:x = 1; | a| -> | {x}|); | a ⇒ error "x" is not defined
  | a| -> (n += 1); :$f(n) (| a |; n); f(1) ⇒ 2
  t:1 # (| a| -> | b|); t:1 # (| a |;) ⇒ <{t:1}a>
  file:"main.ans" # (| a| -> | file|); | a| -> | any|; file:"other" # (| a| -> | other|); | a ⇒ <file>
  file:"lib" # (| Hi {who}| -> | Salut {who}|); load("lib").greet("A"); :who = "B"; | Hi {who} ⇒ <Salut A / Hi B>
  _->_(1, 2) ⇒ error cannot call "_->_"

  file:"main.ans" # (| a| -> | file|)
  file:"main.ans", source:"main.ans:4:1" # (| a| -> | both|)
  | a
  | a ⇒ <file / both>

  | b| -> | never|
  | a| ->
    | b
    | {x}
  :x = 1
  t:1 #
    | a
  ⇒ <{t:1}b / {t:1}1>

  // In a replacement, _ is the block of the -> line.
  %"a" -> [_]
    "replacement's"
  [%"a", _]
    "user's"
  ⇒ [["replacement's"], "user's"]

  %(_) -> 1
  :$f(n) %(_)
    n
  f(2) ⇒ 1
`,
  { files: { lib: ':@$greet(who)\n\t| Hi {who}' } },
);

examples(
  'serializing',
  String.raw`
  copy([(), true, 1.5, "a", #b, :&@c::is number, k: 1, {1}, type(1, "t"), break(1), a:1 # | t |]) == [] ⇒ false
  copy([(), true, 1/0, "a", #b, :&@c, k: 1, {1}, type(1, "t"), [break(1)]]) ⇒ [(), true, inf, "a", #b, :&@c, "k":1, {1:1}, type(1, "t"), [return(1, break)]]
  copy(a:1 # | t |) ⇒ | {"a":1}"t" |
  :tags = (1, 2); copy(tags) # | t ⇒ | {1:1, 2:2}"t" |
  :l = *[]; :c = copy([l, l]); [c(1) == c(2), c(1) == l] ⇒ [true, false]
  :l = *[]; l!insert(l); :c = copy(l); c(1) == c ⇒ true
  :l = *[]; :c = copy([l, *{(l): 1}]); c(2)(c(1)) ⇒ 1
  copy($(a, b::is number=2) a + b) ⇒ $(a, b::is number=2) a + b
  :n = 1; :f = copy($ (n += 1; n)); [f!, f!, n] ⇒ [2, 3, 1]
  :n = 1; (:inc, :get) = copy[$n += 1, $n]; inc!; get! ⇒ 2
  :n::is number = 1; copy($n = "a")! ⇒ error its check refuses
  :n = 1; :&a => n; :f = copy($ (a += 1; a)); [f!, n] ⇒ [2, 1]
  :limit = 5; :f = copy($(x::($(v) v < limit)) x); limit = 0; [can dispatch(f, [1]), can dispatch(f, [9])] ⇒ [true, false]
  :$fact(n) if(n < 2, $1, $n * fact(n - 1)); copy(fact)(5) ⇒ 120
  :secret = 1; defined(copy($0), "secret", true) ⇒ false
  :f = $0; f.:own = 1; [defined(copy(f), "own"), copy(f).own] ⇒ [true, 1]
  :f = copy($later); :@later = 1; f! ⇒ 1
  :f = copy($later); :later = 1; f! ⇒ error "later" is not defined
  :$(a::is nil) + b; "mine"; copy($ () + 1)! ⇒ "mine"
  :$format(n::is number) "n"; copy($"{1}")! ⇒ "1"
  :f = copy($"{1}"); :@$format(n::is number) "n"; f! ⇒ "n"
  :$f(a) 1; :g = (:$f(b) 2; f); [copy(g)(0), copy(copy(g))(0)] ⇒ [2, 2]
  [copy(len)("ab"), copy(is("t"))(type(1, "t")), copy(keep return($return(1)))!] ⇒ [2, true, return(1)]
  copy(wait)(1); copy($wait(2))! ⇒ wait(1) wait(2)
  :step = iter[1, 2, 3]; step!; [copy(step)!, step!] ⇒ [2, 2]
  :f = $ (1; #a; 2); copy(f)!from(#a) ⇒ 2
  :s = script("s", $ (| a |; #c!checkpoint; | b |)); copy(s)!; copy(s)!; s.run ⇒ <a> <b / b> 2
  | a| -> | b|; copy($| a |)! ⇒ | {}"b" |

  :n = 2
  :$f(c)
    for(:i, range(n))
      if(c)
        *| {i}
          | picked {i} of {n}
  copy(f)(true) ⇒ menu(1 / 2) <picked 2 of 2>

  :n = 2
  :$f() for(:i::is number, [1])
    i + n
  copy(f)! ⇒ 3

  :$get() attached block!
  :n = 2
  :f = get!
    n * 2
  [copy(f)!, copy(f)] ⇒ [4, $() n * 2]
`,
);
