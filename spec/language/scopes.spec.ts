import { expect, test } from 'vitest';
import { examples } from './examples.ts';
import { play } from './play.ts';

examples(
  'order of evaluation',
  String.raw`
  :$see(x) (print(x); x)
  (print("f"); $(a, b) = v; ())(see(1), b=see(2)) = see(3) ⇒ print(f) print(1) print(2) print(3)

  :$see(x) (print(x); x)
  see(1)!see(div)(see(2)); ⇒ print(<function div>) print(1) print(2)

  :$see(x) (print(x); x)
  [see(1), {see(2), see(3)}, "{see(4)}{see(5)}"]!len ⇒ print(1) print(2) print(3) print(4) print(5) 3

  // A variable is read before the operand after it changes it.
  :n = 1
  [n + (n = 10; n), n] ⇒ [11, 10]

  // The value of a definition comes before its check.
  :x::(print("check"); is number) = (print("value"); 1) ⇒ print(value) print(check)

  nobody(print("argument")) ⇒ error@1 "nobody" is not defined
`,
);

examples(
  'blocks and statements',
  String.raw`
  // An empty file.
  /* nothing */ ⇒ ()

  [(:a = 1), (a = 2), ---, a] ⇒ [(), (), (), 2]
  (:a = 1; a); a ⇒ error "a" is not defined
  (1; 2;) ⇒ ()
  ((| a)) ⇒ <a>
  | a |; | b |; 3 ⇒ <a / b> 3
  %"string" ⇒ "string"
  :t = | a |; 1 ⇒ 1
  true & | a ⇒ | {}"a" |
  ($| a |)! ⇒ | {}"a" |

  :t = | a
  t
  %t
  t! ⇒ <a / a>

  // Writing a text goes through _!, whose result is the line's.
  :$_!(t::is text) "not written"
  | a ⇒ "not written"

  :$_!(t::is text) return(7)
  | a
  8 ⇒ 8

  :_! = keep return($(t::is text) return(7))
  | a
  8 ⇒ 7

  // A quote opens no scope, and lets return values through.
  :$f(c)
    c & (:x = "inner")
    c | return(x)
    [x]
  :x = "outer"
  [f(true), f(false)] ⇒ [["inner"], "outer"]

  // An error drops what is in the buffer.
  | sent
  ---
  | dropped
  :$f
    1 +
      error("stop")
  f! ⇒ <sent> error@6 stop

  [1,
   2 + "a"] ⇒ error@2 cannot call "_+_" with (number, string)

  :$down(n) if(n == 0, $0, $1 + down(n - 1))
  down(3000) ⇒ 3000
`,
);

examples(
  'variables',
  String.raw`
  x = 1 ⇒ error "x" is not defined
  :x = x ⇒ error "x" is not defined
  :x = 1; :x = 2 ⇒ error "x" is already defined
  :x = (); x = false; :x = 2 ⇒ error "x" is already defined
  :x = 1; (:x = x + 1; x = x * 10; x) + x ⇒ 21
  :x = 1; (false & (:x = 2); x = 3); x ⇒ 3
  false & (:x = 1); :x = 2; x ⇒ 2
  pi = 3; true = 4; [pi, true] ⇒ [3, 4]
  :len = 3; len ⇒ 3
  1 = 2 ⇒ error cannot call "_=_"
  "x" = 2 ⇒ error cannot call "_=_"
  :a = 0; :b = 0; a = b = 1 ⇒ error cannot call "_=_"

  // Each turn starts without the variables of the one before.
  :x = "outer"
  for(:i, [true, false])
    i & (:x = "turn")
    | {x}
  ⇒ <turn / outer>

  :a = 0; (a, :b, (:c, [:d])) = [1, 2, [3, [4]]]; [a, b, c, d] ⇒ [1, 2, 3, 4]
  :a = 1; :b = 2; (a, b, a) = (b, a, 9); [a, b] ⇒ [9, 1]
  [] = [] ⇒ ()
  (:a, :b) = [1] ⇒ error needs a tuple of 2
  (:a, (:b, :c)) = [1, [2, 3, 4]] ⇒ error needs a tuple of 2
  (:a, :a) = [1, 2] ⇒ error "a" is already defined
  :l = *[0]; (l(1), :b) = [1, 2] ⇒ error cannot call "_=_"
  (:a::is number, :&b, :@c) = [1, $2, 3]; [a, b, c] ⇒ [1, 2, 3]
  (:f, :f) = [$() 1, $(x) 2]; [f!, f(0)] ⇒ [1, 2]
  (:a, :b) = *[1, 2] ⇒ error list
`,
);

examples(
  'exports',
  String.raw`
  :$f() (:@deep = 1; ()); f!; deep ⇒ 1
  :$f() (:@deep = 1; ()); f!; f! ⇒ error "deep" is already defined
  :x = 1; (:@x = 2;) ⇒ error "x" is already defined
  :$f(x) (:@x = 2;); f(1) ⇒ error "x" is already defined
  for(:x, [1], $:@x = 2) ⇒ error "x" is already defined
  :@pi = 3 ⇒ error "pi" is already defined
  :@wait = 3 ⇒ error "wait" is already defined
  :@x = 1; :x = 2; merge branch!; [x, elsewhere("x")] ⇒ [2, "1"]
  :x = 1; merge branch!; elsewhere("defined(\"x\")") ⇒ "false"
  :@x::is number = 1; x = "a" ⇒ error its check refuses this string
  :n = 1; :&@x => n; x = 5; [n, x] ⇒ [5, 5]
  :@$f(a) 1; :@$f(a, b) 2; [f(0), f(0, 0)] ⇒ [1, 2]
  :$early(x) len(x); :@$len(n::is number) n; early(7) ⇒ 7
`,
);

examples(
  'checks and aliases',
  String.raw`
  :x::is number = "a"; x ⇒ "a"
  :x::($(v) v > 0) = 1; x = 2; x = 0 ⇒ error its check refuses this number
  :x::constant = 1; x += 1 ⇒ error it is a constant
  :x::constant = 1; (:x = 2; x = 3; x) ⇒ 3
  :x::is number = 1; :f = $x; f.x = "a" ⇒ error its check refuses
  :x::is number = 1; (x, :y) = ["a", 1] ⇒ error its check refuses
  :x::is number = 1; :&y => x; y = "a" ⇒ error its check refuses
  :x::{a: true, b: false} = 0; x = "a"; x = "b" ⇒ error its check refuses
  :x::3 = 1; x = 2 ⇒ error a value of type number cannot be called
  :f::constant = $() 1; :$f(x) 2 ⇒ error it is a constant

  :&x = 3; :f = $x; "unread" ⇒ "unread"
  :&x = 3; x ⇒ error a value of type number cannot be called
  :&x = | a |; x; x; ⇒ <a / a>
  :&x = $() = v; print(v); x = 1 ⇒ print(1)
  :&x = $1; x = 2 ⇒ error cannot call
  :&x = $() = v; v; (x = 5) ⇒ ()
  :&x::($(v) (print("check"); true)) = $() = v; print("set"); x = 1 ⇒ print(check) print(set)
  :t = *{}; :&x => t("k", 0); x += 2; x += 2; t ⇒ *{"k":4}
  :&x => persist("k", 1); x *= 5; saved! ⇒ "{\"k\":5}"
  :n = 1; :&a => n; :&b => a; b = 7; n ⇒ 7
  :&x => later; :later = 4; x ⇒ 4
  :&f = $ $(x) x + 1; f(1) ⇒ 2
  :$f(x) 1; (:&f = $2; f) ⇒ 2
  :$f(x) 1; :&f = $2 ⇒ error "f" is already defined
  [type(>1), type(>"a"), type(>[x]), type(>x), type(>f(x)), type(>1 + 1)] ⇒ ["function", "function", "function", "overload", "overload", "overload"]
  :n = 1; :g => n; g! = 2; [g!, n] ⇒ [2, 2]
  :n = 1; :g => n; g(value=2) ⇒ error cannot call
  :g => return(1); [g!, 2] ⇒ [1, 2]
  :g => (:y = 1); g!; g!; defined("y") ⇒ false
  >1 ⇒ $() 1
  >n ⇒ overload([($() n), ($() = value; n = value)])
`,
);

examples(
  'when names bind',
  String.raw`
  :n = 1; :f = $n; n = 2; f! ⇒ 2
  :f = $(p) (:p = 2); f(1) ⇒ error "p" is already defined
  :f = $(p) (:p = p + 1; p); f(1) ⇒ 2
  :f = $later; "no error yet" ⇒ "no error yet"
  :f = $name; :name = "Ada"; f!!is string ⇒ false
  :x = 1; (:f = $x = 5; :x = 2; f!; x) * 10 + x ⇒ 25
  :f = $mine; :$g(mine) f!; g(1) ⇒ error "mine" is not defined
  :$f(a=x) a; :x = 2; f! ⇒ 2
  :x = 1; (:$f(a=x) a; :x = 2; f!) ⇒ 1

  // What an outer function bound early holds for the closures that it makes later.
  :x = "early"
  _
    :$make() $() $x
    :x = "late"
    make!!!
  ⇒ "early"

  // The block of a line counts as written in the function.
  :x = "early"
  _
    :$twice() (_; _)
      x
    :$guarded() if(true)
      x
    :x = "late"
    [twice!, guarded!]
  ⇒ ["early", "early"]

  // A name whose definition is skipped was still bound when the function was made.
  :x = "early"
  _
    :$f
      false & (:x = "own")
      x
    :x = "late"
    f!
  ⇒ "early"

  // The function that a definition extends is the one that its name denotes.
  :$g() "early"
  _
    :$f
      :$g(a) "own"
      g!
    :$g() = v; "late"
    :$g(a, b) "late"
    [f!, can dispatch(f.g, [1, 2])]
  ⇒ ["early", false]

  // A name that a function does not mention binds late.
  :x = "early"
  _
    :mentions = $x
    :silent = $0
    :x = "late"
    [mentions.x, silent.x]
  ⇒ ["early", "late"]

  // A choice binds its names when it is written.
  :x = "early"
  _
    *| a
      | {x}
    :x = "late"
  ⇒ menu(a) <early>

  :$even(n) n == 0 | odd(n - 1)
  :$odd(n) n != 0 & even(n - 1)
  [even(10), even(7)] ⇒ [true, false]

  :$len(r::is("rope")) r!value!len + 1
  len(type(type("ab", "rope"), "rope")) ⇒ error cannot call "len" with (rope)

  :f = $1 + 1; :$_+_(x::is number, y::is number) 0; :g = $1 + 1; [f!, g!, 1 + 1] ⇒ [2, 0, 0]
  :f = $1 + 1; :@$_+_(x::is number, y::is number) 0; f! ⇒ 0
  :f = $1 + 1; :$g(_+_) f!; g(_*_) ⇒ 2
  :f = $2 + 3; _+_ = _*_; f! ⇒ 6
  :f = $2 < 3; _<_ = _>_; if(f!, $"yes", $"no") ⇒ "no"
  :&_+_ = $_-_; 5 + 3 ⇒ 2
  :$!_(x::is number) "mine"; [!1, !true] ⇒ ["mine", false]
  :$_:_(a::is string, b) b; {k: 1} ⇒ {1:1}
  :$-_(x::is number) 0; :f = $(n) -n; f(3) ⇒ 0
  :$_!(t::is tuple, n::is number) "mine"; [1](1) ⇒ "mine"
  :$(a::is nil) == b; "mine"; [() == 1, 1 == ()] ⇒ ["mine", false]

  // Implicit names bind late, unless the function mentions them too.
  :implicit = $"{1}"
  :explicit = $"{1}{format(2)}"
  :call = $5!
  :$format(n::is number) "n"
  :$_!(n::is number) "called"
  [implicit!, explicit!, call!] ⇒ ["n", "12", "called"]

  // The library does not see a script's variables.
  :$_==_(a::is number, b::is number) true
  :$rand(a::is number, b::is number) 2
  [find([1, 2], 2), random[$"first", $"second"]] ⇒ [2, "first"]

  :$format(n::is number) "n"
  script(1, $0)!
  saved! ⇒ "{\"1.checkpoint\":false, \"1.run\":1}"
`,
);

examples(
  'the definition scope',
  String.raw`
  :f = $ (n += 1; n); f.:n = 0; f!; f!; f.n ⇒ 2
  :f = $0; f.:x = 1; f.:x = 2 ⇒ error "x" is already defined
  :f = $g!; f.:g = $1; f.:g = $(a) 2; [f!, f.g(0)] ⇒ [1, 2]
  :$g() 1; :f = $[g!, g(0)]; f.:g = $(a) 2; [f!, can dispatch(g, [0])] ⇒ [[1, 2], false]
  :x = 1; :f = $(a=x) [a, x]; :before = f!; f.:x = 2; [before, f!, x] ⇒ [[1, 1], [2, 2], 1]
  :f = $2 + 3; :before = f!; f.:_+_ = $(x::is number, y::is number) x * y; [before, f!, 2 + 3] ⇒ [5, 6, 5]
  :f = $if(true, $1); f.:if = $(c::is true, body) "mine"; [f!, if(true, $1)] ⇒ ["mine", 1]
  :f = $x; f.:x::constant = 1; f.x = 2 ⇒ error it is a constant
  :n = 1; :f = $x; f.:&x => n; f.x = 3; [f!, n] ⇒ [3, 3]
  :f = $0; f.:@shared = 1; [shared, defined(f, "shared")] ⇒ [1, false]
  :x = 1; :f = $ $x; :old = f!; f.:x = 2; [old!, f!!] ⇒ [1, 2]
  :f = $ $x; :old = f!; f.:x = 2; old! ⇒ 2
  :f = $(p) (:local = 1; p); f(1); f.p ⇒ error "p" is not defined
  :f = $(p) (:local = 1; p); f(1); f.local = 2 ⇒ error "local" is not defined
  :$make(p) $0; :f = make(5); f.p += 1; f.p ⇒ 6
  :f = $0; [f.pi == pi, f.f == f, f.("p" + "i") == pi] ⇒ [true, true, true]
  :f = $x; :g = keep return(f); g.:x = 1; [f!, f.x] ⇒ [1, 1]
  :$f() 1; :$f(x) 2; f.x ⇒ error cannot call "_._" with (overload, string)
`,
);

examples(
  'loading and importing',
  String.raw`
  :lib = load("lib"); lib.bump!; [lib.n, load("lib").n, defined("n"), lib] ⇒ [11, 10, false, <environment>]
  load("lib").hidden ⇒ error "hidden" is not defined
  load("lib").nothing = 1 ⇒ error "nothing" is not defined
  :lib = load("lib"); lib.n = 1; lib.bump!; lib.n ⇒ 2
  :lib = load("lib"); lib.:n = 1 ⇒ error "n" is already defined
  :lib = load("lib"); [lib == lib, lib == load("lib"), lib.pi == pi] ⇒ [true, false, true]
  :lib = load("lib"); [defined(lib, "n"), defined(lib, "pi"), defined(lib, "pi", true)] ⇒ [true, false, true]
  | before |; a:1 # load("talks"); | after ⇒ <before / from the file / after>
  :mine = 1; :@shared = 2; load("peeks").seen ⇒ [false, true]
  [load("shadows").seen, pi > 3.1 != false, can dispatch(len, [1])] ⇒ [[3, 2], true, false]
  :outer = load("nested"); [outer.inner.n, defined(outer, "n", true)] ⇒ [10, false]
  load("fails") ⇒ error@3 cannot call "_+_"
  load("unparsable") ⇒ error loading "unparsable" failed

  :lib = load("lib"); import(lib, [:n, :bump]) == lib & (bump!; [n, lib.n]) ⇒ [10, 11]
  import(load("lib"), :hidden) ⇒ error "hidden" is not defined
  import(load("lib"), ["n"]) ⇒ error import takes symbols
  :n = 1; import(load("lib"), :n) ⇒ error "n" is already defined
  import(load("lib"), :n); :n = 1 ⇒ error "n" is already defined
  :n = 1; [(import(load("lib"), :n); n), n] ⇒ [10, 1]
  :$f(n) (import(load("lib"), :n); n); f(1) ⇒ 10
  import(load("lib"), :n::constant); n = 1 ⇒ error it is a constant
  (import(load("lib"), :@n);); n ⇒ 10
  :$bump(by) by; import(load("lib"), :bump); [bump!, bump(2)] ⇒ [(), 2]
  :f = $n; import(load("lib"), :n); f! ⇒ 10
  :take = import; :$f(n) (take(load("lib"), :n); n); f(1) ⇒ 10
  :$f(n) (load("renames").take(load("lib"), :n); n); f(1) ⇒ 10

  import(load("lib"), :twice)
  :$f(n)
    twice!
      n += 1
    n
  f(0) ⇒ 2

  import(load("renames"), [:when, :otherwise])
  :$f(c)
    when(c)
      | when
    else!
      | else
    if(c)
      | if
    otherwise!
      | otherwise
  f(true); f(false) ⇒ <when / if / else / otherwise>
`,
  {
    files: {
      lib: ':hidden = 1\n:@n = 10\n:@$bump() n += hidden\n:@$twice(body=attached block!) (body!; body!)',
      talks: '| from the file\nreturn(1)\n| never',
      peeks: ':@seen = [defined("mine"), defined("shared")]',
      shadows: ':@pi = 3\n:@$len(n::is number) pi\n:@seen = [len(1), len("ab")]',
      nested: ':@inner = load("lib")',
      renames: ':@when = if\n:@otherwise = else\n:@take = import',
      fails: ':@early = 1\n\n1 + ()',
      unparsable: '(1',
    },
  },
);

test('a function from another file finds the block of an if once that is not inlined', () => {
  const files = { lib: ':@$has block(body=attached block(default=())) body != ()' };
  const source = 'import(load("lib"), :has block)\nif(has block!)\n\t"found"';
  expect(play(source, { files, mode: 'without inlining' })).toBe('"found"');
});
