import { examples } from './examples.ts';

examples(
  'defining overloads',
  String.raw`
  :f = 1; (:$f() 2; type(f)) ⇒ "function"
  :$f() 1; [(:$f(a) 2; [type(f), f!, f(0)]), type(f)] ⇒ [["overload", 1, 2], "function"]
  :$f() 1; :inner = (:$f(a) 2; $f); :$f(a, b) 3; can dispatch(inner!, [1, 2]) ⇒ false
  :$f() 1; :old = f; :bound = $f(0); :$f(a) 2; [bound!, type(old)] ⇒ [2, "function"]
  :$f() 1; :$f(a) 2; :$f(a, b) 3; f ⇒ overload([($(a, b) 3), ($(a) 2), ($() 1)])
  :$f() 1; :f = overload[$(a) 2, $(a, b) 3]; f ⇒ overload([($(a) 2), ($(a, b) 3), ($() 1)])
  :f = 1; :$f() 2 ⇒ error "f" is already defined
  :$f() 1; :f = 2 ⇒ error "f" is already defined
  :$f() 1; (:f = 2; f) ⇒ 2
  :$f() 1; f = $(a) 2; type(f) ⇒ "function"
  :$f() 1; ($(f) type(f))($(a) 2) ⇒ "function"
  :$g(f) (:$f(a) 2; [f!, f(0)]); g($1) ⇒ [1, 2]
  :$g(f) (:f = $(a) 2) | f; g($1) ⇒ overload([($(a) 2), ($() 1)])
  :s = script("s", $1); :$s(a) 2 ⇒ error "s" is already defined
  :$f() 1; (:f = script("s", $1); type(f)) ⇒ "script"
  :$wait() "mine"; wait(1); wait! ⇒ wait(1) "mine"

  :$f(a) 1; :$f(a) 2 ⇒ error already has a variant with the parameters (a)
  :$f(a::is number) 1; :$f(a::is number) 2 ⇒ error already has a variant
  :$f(a=1 + 1) 1; :$f(a=(1)+1) 2 ⇒ error already has a variant
  :$f() 1; (:f = f) ⇒ error "f" already has a variant
  :$f(a) 1; :$f(b) 2; [f(a=0), f(b=0)] ⇒ [1, 2]
  :$f(a=1) 1; :$f(a=2) 2; :$f(a) 3; type(f) ⇒ "overload"
  :$f(a::is("x")) 1; :$f(a::is("x")) 2; type(f) ⇒ "overload"
  :c = is("x"); :$f(a::c) 1; :$f(a::c) 2 ⇒ error already has a variant
  :$len(s::is string) 0 ⇒ error already has a variant
  :$_+_(a::is number, b::is number) 0 ⇒ error already has a variant
  :$return(value=()) 0 ⇒ error already has a variant
  :$round(x::is number, increment=1) 0 ⇒ error already has a variant
  :$if(condition, expression=attached block(keep return=true)) 0 ⇒ error already has a variant
`,
);

examples(
  'matching arguments',
  String.raw`
  :$f(a, b) [a, b]; [f(a=1, 2), f(1, b=2), f(b=2, a=1)] ⇒ [[1, 2], [1, 2], [1, 2]]
  :$f(a, b) 0; f(b=1, 2) ⇒ error with (b=number, number); it takes (a, b)
  :$f(a, b=2) 0; f(1, a=1) ⇒ error cannot call
  :$f(a, b=2) 0; f(1, c=1) ⇒ error cannot call
  :$f(a, b=2) 0; f(b=1) ⇒ error cannot call
  :$f(a) 0; f(1, 2) ⇒ error cannot call
  :$f(a=1, b) [a, b]; f(b=2) ⇒ [1, 2]
  :$f(a=1, b) [a, b]; f(2) ⇒ error cannot call
  :$f(a=1, b=2, c=3) [a, b, c]; [f(c=0), f(c=0, 9)] ⇒ [[1, 2, 0], [1, 9, 0]]
  :$f(a=1) [a]; f(()) ⇒ [()]
  :$f(a, b, c, d, e=5) [a, e]; [f(1, 2, 3, 4), f(1, 2, 3, 4, 0)] ⇒ [[1, 5], [1, 0]]
  :$f(a=1) = v; [a, v]; [f! = 2, f(3) = 4, f(a=5) = 6] ⇒ [[1, 2], [3, 4], [5, 6]]
  :$f(a) = v; v; f(1, 2) ⇒ error cannot call
  :$f(a) = v; v; f(1, v=2) ⇒ error cannot call
  :$f(a, v) v; f(1) = 2 ⇒ error cannot call
  :$f() = v::is number; v; f! = "a" ⇒ error cannot call
  ($(a, a) a)(1, 2) ⇒ error two parameters are named "a"

  :n = 0; :$f(a=(n += 1; n)) a; [f!, f(9), f!] ⇒ [1, 9, 2]
  :$f(a, b=a * 2) b; f(4) ⇒ 8
  :a = "outer a"; :b = "outer b"; :$f(a=[a, b], b=1) a; f(b=2) ⇒ ["outer a", "outer b"]
  :$f(l=*[]) l; f! == f! ⇒ false
  :$f(a::is number="text") a; f! ⇒ "text"
  :$f(a=$b, b=2) a!; f! ⇒ 2
  :$f(a=return(1)) [a]; f! ⇒ [return(1)]

  :$f(a::is number) (a = "free"; a); f(1) ⇒ "free"
  :c = is number; :$f(a::c) a; c = is string; f(1) ⇒ 1
  :$f(c, a::c) a ⇒ error "c" is not defined
  :$f(a::($(v) error("from the check"))) a; f(1) ⇒ error from the check
  :$f(a::($(v) print(v)), b::($(v) print(v))) 0; can dispatch(f, [1, 2]) ⇒ print(1) false
  :$f(a::($(v) print(v))) 0; can dispatch(f, [1, 2]) ⇒ false
  :$f(a::($(v) (print(v); 1)), b=0) 0; can dispatch(f, [1, c: 2]) ⇒ print(1) false
  :$f(a::[false, true]) a; [can dispatch(f, [1]), f(2)] ⇒ [false, 2]
`,
);

examples(
  'choosing a variant',
  String.raw`
  :$f(a) 0; :$f(a::is number) 1; :$f(a::is string) 2; [f(()), f(1), f(""), f(1)] ⇒ [0, 1, 2, 1]
  :$f(a::is number, b) 1; :$f(a::is number, b::is number) 2; [f(1, 1), f(1, "")] ⇒ [2, 1]
  :$f(a::($(v) v > 10)) "big"; :$f(a::is number) "number"; [f(11), f(5)] ⇒ ["big", "number"]
  :$f(a::($(v) v > 0)) "positive"; :$f(a::is number) "number"; f(5) ⇒ "number"
  :$f(a::($(v) v > 0)) "positive"; :$f(a) "any"; f(5) ⇒ error is ambiguous
  :$f(a::($(v) 0.5)) "half"; :$f(a) "any"; :$f(a::($(v) -1)) "less"; f(5) ⇒ "half"
  :$f(a, b::is number=1) 1; :$f(a) 2; f(0) ⇒ error is ambiguous
  :$f(a::is tuple) 1; :$f(a::is sequence) 2; f([]) ⇒ error is ambiguous
  :$f(a::is true) 1; :$f(a::is false) 2; [f(true), f(false), f(()), f(0)] ⇒ [1, 2, 2, 1]
  :$f(a::is("x")) 1; :$f(a::is("y")) 2; [f(type(0, "x")), f(type(0, "y")), f(type(0, "x"))] ⇒ [1, 2, 1]
  :$f(a::is([1])) 1; :$f(a::is(2)) 2; [f(type(0, [1])), f(type(0, 2))] ⇒ [1, 2]
  :$f(a::is equal(1)) 1; :$f(a) 2; [f(1), f(2), f(1)] ⇒ [1, 2, 1]
  :$f(a::($(v) print("old"))) 1; :$f(a::($(v) (print("new"); 5))) 2; f(0) ⇒ print(new) print(old) 2
  :$f(a) "outer"; (:$f(b) "inner"; f(0)) ⇒ "inner"
  :inner = (0; $(b) "inner"); [overload[inner, $(a) "outer"](0), overload[$(a) "outer", inner](0)] ⇒ ["inner", "inner"]
  :$f(a) "outer"; if(true, $ (:f = $(b) "inner") | f(0)) ⇒ "inner"
  :$wait(x) "mine"; wait(1) ⇒ "mine"
  :$a - b; "mine"; [3 - 1, "a" - 1] ⇒ [2, "mine"]
  :$_-_(x::is number, y::is number) "mine"; 3 - 1 ⇒ "mine"
  :$_-_(x::($(v) 3), y) "mine"; 3 - 1 ⇒ "mine"
  overload[]! ⇒ error it takes nothing
`,
);

examples(
  'calling other values',
  String.raw`
  3! ⇒ error a value of type number cannot be called with ()
  "abc"(1) ⇒ error a value of type string cannot be called with (number)
  :$_!(n::is number, by=1) = v; [n, by, v]; 3(by=2) = 4 ⇒ [3, 2, 4]
  :$(n::is number)! n + 1; [if(true, 1), call(2, []), 0::($(v) 5!)] ⇒ [2, 3, 0]
  :f = $(x) x!; :$g(_!) f(3); g($(n) n) ⇒ error cannot be called
  if(true, | a |); if(false, | b |, | c |) ⇒ <a / c>
  :$(a::is string) & q; q(1); "" & 2 ⇒ error quoted code is called without arguments
  :$(a::is string) & q; q; :n = 0; :q = ("" & (n += 1)); q!; q!; [n, type(q), q] ⇒ [2, "quote", n = n + 1]
  :$(a::is string) & q; >_(q); :n = 0; :g = ("" & n); g! = 3; [g!, n] ⇒ [3, 3]
  :$(a::is string) & q; _=_(q, [1, 2]); :a = 0; "" & (a, :b); [a, b] ⇒ [1, 2]
  :$_=_(q::is quoted("number"), v) [q, v]; :x = (1 = 2); x ⇒ [1, 2]
  :$_#_(t::is number, q) q!; [(1 # | a |), ("t" # | a |)] ⇒ [| {}"a" |, | {1:"t"}"a" |]
  [_&_(1, $2), _&_((), $2), _|_(1, $2), _|_(false, $2)] ⇒ [2, (), 1, 2]
  _&_(1, 2) ⇒ error cannot be called
`,
);

examples(
  'call and can dispatch',
  String.raw`
  :$f(a, b=2) [a, b]; [call(f, [1]), call(f, [b: 3, a: 4]), call(f, [1: 2])] ⇒ [[1, 2], [4, 3], [1:2, 2]]
  call($(a, b) 0, [a: 1, a: 2]) ⇒ error "a" is given twice
  :$f(a) = v; [a, v]; call(f, [1]) = 2 ⇒ [1, 2]
  :l = *[1]; call(l, [2]) = 5; [call(l, [2]), call({k: 1}, ["k"])] ⇒ [5, 1]
  call($(a) a, *[1]) ⇒ error cannot call "call"
  call(return, [1]); 2 ⇒ 1
  call(if, [true, $1]); call(else, [$2]) ⇒ ()
  call(func=$(x) x, args=[3]) ⇒ 3
  [can dispatch($error!, []), can dispatch(3, []), can dispatch([1], [9]), can dispatch([1], ["a"])] ⇒ [true, false, true, false]
  :$f(a) 1; :$f(b) 2; [can dispatch(f, [0]), can dispatch(f, [a: 0])] ⇒ [false, true]
  [can dispatch(*[], [1]) = 2, can dispatch([], [1]) = 2] ⇒ [true, false]
  overload(*[$1, overload[$(a) 2]]) ⇒ overload([($() 1), ($(a) 2)])
  overload[1] ⇒ error an overload holds functions, not a number
  overload[script("s", $1)] ⇒ error not a script
  :f = $1; overload[f, f] ⇒ error already has a variant
  [type(overload[$1]), overload[floor, $1](1.5)] ⇒ ["overload", 1]
  keep return(overload[$1]) ⇒ error cannot call "keep return"
  [keep return(floor)(1.5), keep return($return(1))!, keep return($(a) a)] ⇒ [1, return(1), $(a) a]
`,
);
