import { examples } from './examples.ts';

examples(
  'print forms',
  String.raw`
  [(), true, "a\n\t\"\\\{", #a b, :a, :&@a, 1:2:3, 1:(2:3), [], {}, *[], *{}] ⇒ [(), true, "a\n\t\"\{", #a b, :a, :&@a, 1:2:3, 1:2:3, [], {}, *[], *{}]
  [||, | |, |  |] ⇒ [|  |, |  |, | {}"" |]
  [range(3), range(5, 1, -2), type(type(1, 2), ())] ⇒ [type([1, 3, 1], "range"), type([5, 1, -2], "range"), type(type(1, 2), ())]
  {B:0, a:0, (#x):0, 10:0, 1:0, 9:0, (true):0} ⇒ {"B":0, "a":0, #x:0, 10:0, 1:0, 9:0, true:0}
  {"😀":0, "ﬁ":0, "a b":0, a:0} ⇒ {"a b":0, "a":0, "ﬁ":0, "😀":0}
  [($1):($2), {($1):($2)}, type($1, $2), [$1]] ⇒ [($() 1):($() 2), {($() 1):($() 2)}, type($() 1, ($() 2)), [$() 1]]
  {(1:2):(3:4), l:*[1]} ⇒ {"l":*[1], 1:2:(3:4)}
  [:a::($1), :a::(1:2), :a::(*[]), :a::(*{}), :a::(:b::1), :a::[1], :a::()] ⇒ [:a::($() 1), :a::(1:2), :a::(*[]), :a::(*{}), :a::(:b::1), :a::[1], :a::()]
  [return($1), break(1:2), continue(*[]), return(:a), return(-1)] ⇒ [return(($() 1)), return((1:2), break), return((*[]), continue), return(:a), return(-1)]
  :t = *{}; t(t) = [t]; t ⇒ *{*{...}:[*{...}]}
  :l = *[1]; *[l, l] ⇒ *[*[1], *[1]]
  :l = *[]; l!insert(t:l # | a |); l ⇒ *[| {"t":*[...]}"a" |]
`,
);

examples(
  'interpolation',
  String.raw`
  ["{"a"}{["a"]}", "{| a |}", "{()}{1:2}"] ⇒ ["a[\"a\"]", "| {}\"a\" |", "()1:2"]
  [format("a"), format(["a"]), format(val=1.50)] ⇒ ["a", "[\"a\"]", "1.5"]
  :$format(n::is number) [n]; ["{1}", "{[1]}", format(1)] ⇒ ["[1]", "[1]", [1]]
  :$format(n::is number) | n |; [| {1}|] ⇒ [| {}"" {}"| {}\"n\" |" |]
  :$format(t::is text) "t"; ["{| a |}", | {| a |}|] ⇒ ["t", | {}"" {}"a" |]
  :$format(s::is string) 1; "{"a"}b" ⇒ "1b"
  :format = $(x) "all"; "{1}{()}" ⇒ "allall"
  :format = {1:"one"}; "{1}" ⇒ "one"
  format = $(x) "all"; print(1) ⇒ print(all)
  :$f(format) "{1}"; [f($(x) "mine"), "{1}"] ⇒ ["mine", "1"]
  :$format(n::is number) (| side |; "n"); | a {1} ⇒ <side / a n>
  print(| a |); print(val="b") ⇒ print(| {}"a" |) print(b)
  to string(:&@a b::is number) ⇒ "a b"
  to string("a") ⇒ error cannot call "to string"
  error("100% {"sure"}\n") ⇒ error 100% sure
  error(message=["a"]) ⇒ error ["a"]
  error(()) ⇒ error ()
  :$format(n::is number) "n"; error(12) ⇒ error 12
`,
);

examples(
  'equality',
  String.raw`
  [() == (), () == false, 0 == false, "1" == 1, [] == *[], {} == [], #a == :a, 1 != "1"] ⇒ [true, false, false, false, false, false, false, true]
  ["é" == "é", "a" == "A"] ⇒ [false, false]
  [| a | == | a |, | a | == (t:1 # | a |), | ab | == | a | + | b |, | {1}| == | {"1"}|] ⇒ [true, false, false, true]
  [:a == :a, :a == :&a, :a == :@a, :a::1 == :a::1, :a::1 == :a::2, :a == :a::()] ⇒ [true, false, false, true, false, false]
  [(1, 2) == [1, 2], [1] == [1, ()], (1:2) == [1, 2], {a:1, b:2} == {b:2, a:1}, {a:1} == {a:1, b:()}] ⇒ [true, false, false, true, true]
  :l = *[]; [l == l, *[] == *[], [l] == [l], *{} == *{}] ⇒ [true, false, true, false]
  :f = $1; :g = $(a) 1; [f == f, ($1) == ($1), overload[f, g] == overload[f, g], overload[f, g] == overload[g, f], overload[f] == f] ⇒ [true, false, true, false, false]
  [len == len, is number == is number, is("a") == is("a"), floor == ceil] ⇒ [true, true, false, false]
  :$(a::is nil) | q; q; [(() | 1 + 2) == (() | (1)+2), (() | 1) == (() | 2)] ⇒ [true, false]
  [type(1, "a") == type(1, "a"), type(1, "a") == type(1, "b"), type(1, "number") == 1, range(2) == range(1, 2)] ⇒ [true, false, false, true]
  [[0.1 + 0.2] == [0.3], {(0.1 + 0.2): 1}(0.3), find([0/0], 0/0), {(-0): 1}(0), {(1 + 2^-50): 1}(1)] ⇒ [true, 1, 1, 1, 1]
  [hash(1) == hash("1"), hash(["a,", "b"]) == hash(["a", ",b"]), hash(()) == hash("null"), hash({1, 2}) == hash({2:2, 1:1})] ⇒ [false, false, false, true]
  :l = *[]; :h = hash([l]); l!insert(1); [h == hash([l]), type(h)] ⇒ [true, "string"]
  :t = *{}; for(:k, [(), false, 1, "1", [1], #a, | a |, $1], $t(k) = 1); [t(()), t(false), t([1]), t(| a |), t!has($1)] ⇒ [1, 1, 1, 1, false]
  [!(), !false, !0, !"", ![], !return(false)] ⇒ [true, true, false, false, false, false]
  [1 & 2, () & 2, false & 2, 1 | 2, () | 2, false | ()] ⇒ [2, (), false, 1, 2, ()]
`,
);

examples(
  'numbers',
  String.raw`
  [2^53, 2^53 + 2, -(2^53), 10^15, 10^16, 2^64, -0, 4/2] ⇒ [9007199254740992, 9.007199254741e+15, -9007199254740992, 1000000000000000, 1e+16, 1.844674407371e+19, 0, 2]
  [1/3, -2/3, .0001, .00001, .000099999999999999999, 1.5 * 10^-100, 10^300] ⇒ [0.33333333333333, -0.66666666666667, 0.0001, 1e-05, 0.0001, 1.5e-100, 1e+300]
  [12345678901234.5 + .25, 99999999999999.9, 123456789012345.5, .99999999999999999] ⇒ [12345678901235, 1e+14, 1.2345678901235e+14, 1]
  [4294967296, 1073741824, 1073741823 + 1, 2147483647 + 1, 100000000000000000000000] ⇒ [4294967296, 1073741824, 1073741824, 2147483648, 1e+23]
  [0/0 == 0/0, 1/0 == 1/0, 1/0 == -1/0, 1/0 == 2^1023, 2^53 == 2^53 - 1, 2^60 == 2^60 + 512] ⇒ [true, true, false, false, false, true]
  :n = .1 * 3 * 10; [if(n == 3, $1, $2), if(n != 3, $1, $2), if(n > 3, $1, $2)] ⇒ [1, 2, 1]
  :n = 0/0; [n < 1, n >= 1, n <= n, if(n > 0, $1, $2), n != n] ⇒ [false, false, false, 2, false]
  [1 < 2 < 3, 2 < 1 < 3, 3 >= 3 > 0, () < 1, -1 < 0] ⇒ [3, false, 0, false, 0]
  1 < false ⇒ error cannot call "_<_" with (number, boolean)
  true < 1 ⇒ error cannot call "_<_"
  false < "a" ⇒ error cannot call "_<_"
  [-7 % 3, 7 % -3, -7 % -3, 6 % -3, 5.5 % 2, 1 % 0, 5 % (1/0), -5 % (1/0), 2^40 % 7] ⇒ [2, -2, -1, 0, 1.5, nan, 5, inf, 2]
  [0^0, 2^-1, (-8)^(1/3), -2^2, 2^3^2, 1^(0/0), 0^-1] ⇒ [1, 0.5, nan, 4, 64, 1, inf]
  [div(7, 2), div(-7, 2), div(1, 0), div(0, 0), div(b=2, a=5.9), +3, - -3, 1 / -0] ⇒ [3, -3, inf, nan, 2, 3, 3, -inf]
  +"a" ⇒ error cannot call "+_"
  1 + "1" ⇒ error cannot call "_+_"
  "a" * 2 ⇒ error cannot call "_*_"
  [floor(-1.5), ceil(-.5), abs(-2), sqrt(-1), exp(0), log(0), log(-1), log(exp(2)), floor(1/0)] ⇒ [-2, 0, 2, nan, 1, -inf, nan, 2, inf]
  [floor(log(1000, 10)), floor(log(2^29, 2)), log(81, base=3), log(2, 1)] ⇒ [3, 29, 4, inf]
  [cos(pi), sin(pi / 2), tan(pi / 4), acos(2), asin(1) * 2, atan(1) * 4, deg(pi), rad(90)] ⇒ [-1, 1, 1, nan, 3.1415926535898, 3.1415926535898, 180, 1.5707963267949]
  [deg(atan(1, -1)), deg(atan(x=0, y=-1)), atan(0, 0)] ⇒ [135, -90, 0]
  [round(2.5), round(-2.5), round(-.4), round(7, 5), round(1.26, increment=.1), round(7, -5), round(1, 0)] ⇒ [3, -3, 0, 5, 1.3, 5, nan]
  round(1, "a") ⇒ error the increment of round must be a number
  round(1, ()) ⇒ error the increment of round must be a number
  [rand(10, 20), rand(5, 5), rand(max=9), rand!, rand(max=-1, min=-9)] ⇒ [10, 5, 3, 0.3, -5]
  rand(0) ⇒ error rand needs whole bounds
  rand(1, 1/0) ⇒ error rand needs whole bounds
`,
);

examples(
  'types and checks',
  String.raw`
  for(:x, [(), true, 1, "", ||, :a, #a, 1:1, [], *[], {}, *{}, $1, floor, len, break!, range(1)], $print(type(x))) ⇒ print(nil) print(boolean) print(number) print(string) print(text) print(symbol) print(anchor) print(pair) print(tuple) print(list) print(struct) print(table) print(function) print(function) print(overload) print(return) print(range)
  [type(type(1, ())), value(type(type(1, 2), 3)), value(1), is typed(range(1)), is typed(1), is typed(script("s", $0))] ⇒ [(), type(1, 2), 1, true, false, true]
  type(1, "kg") + 1 ⇒ error cannot call "_+_" with (kg, number)
  type([1], "t")(1) ⇒ error cannot be called
  [is sequence([]), is sequence(*[]), is sequence(""), is map({}), is map(*{}), is map([]), is function(len), is overload(len)] ⇒ [true, true, false, true, true, false, false, true]
  [is tuple(type(1, "tuple")), is sequence(type(1, "tuple")), is quote(type(1, "quote")), is nil(type(1, "nil")), is false(type((), "nil"))] ⇒ [false, true, false, true, false]
  [is(())(type(1, ())), is("nil")(()), is equal(())(()), is equal(.3)(.1 + .2)] ⇒ [true, true, true, true]
  :$f(n::is number) "passed"; f(type("a", "number")) ⇒ "passed"
  type("a", "number") + 1 ⇒ error needs a real number
  len(type(1, "string")) ⇒ error needs a real string
  for(:x, type(1, "range"), $0) ⇒ error this is not a real range
  type(1, "script")! ⇒ error expected a script
  for(:x, type([2, 3, 1], "range"), $print(x)) ⇒ print(2) print(3)
  [1::is number, ()::is nil, 1::[true], _::_(check=is string, value="")] ⇒ [1, (), 1, ""]
  "a"::is number ⇒ error this string does not pass the check
  is quoted(1) ⇒ error cannot call "is quoted"
  is quoted("call")(1) ⇒ error cannot call

  :$(a::is nil) | q; q
  :$sort(q) for(:s, ["identifier", "symbol", "tuple", "call", "number", "anchor", "nil", "function"], $is quoted(s)(q) & print(s))
  for(:q, [(() | a), (() | :a), (() | [1]), (() | 1 + 1), (() | _), (() | 1), (() | #a), (() | ()), (() | $1)], $sort(q));
  ⇒ print(identifier) print(symbol) print(tuple) print(call) print(call) print(number) print(anchor) print(nil) print(function)
`,
);

examples(
  'strings, texts and pairs',
  String.raw`
  ["a" + "b", len(""), len("😀é"), len("é"), len(s="a\n")] ⇒ ["ab", 0, 2, 2, 2]
  len(| a |) ⇒ error cannot call "len" with (text)
  | a | + "b" ⇒ error cannot call "_+_" with (text, string)
  (t:1 # | a |) + || + | b | ⇒ | {"t":1}"a" {}"b" |
  :t = (a:1, b:1 # | x{1}|); [tag(t, {b:2}), t == tag(tags={}, txt=t)] ⇒ [| {"a":1, "b":2}"x" {"a":1, "b":2}"1" |, true]
  tag(| a |, *{}) ⇒ error cannot call "tag"
  :a = 1; [name(a:2), name((a):2), value(a:()), (1:2:3)!name, _:_(value=1, name=2)] ⇒ ["a", 1, (), 1:2, 2:1]
  name(1) ⇒ error cannot call "name"
`,
);

examples(
  'tuples and lists',
  String.raw`
  [[1, (), 3](2), [1, 2, 3](-3), (*[1, 2])(-1), len([(), ()]), len(*[]), [5](i=1)] ⇒ [(), 1, 2, 2, 0, 5]
  [1](2) ⇒ error 2 is not an index of a sequence of 1
  [1](-2) ⇒ error -2 is not an index
  [1](0/0) ⇒ error nan is not an index
  [1, 2](-1.5) ⇒ error -1.5 is not an index
  [1]("1") ⇒ error cannot be called with (string)
  :l = *[1]; l(2) = (); l(-1) = 2; l(1) = (); l ⇒ *[(), 2]
  :l = *[1]; l(3) = 0 ⇒ error 3 is not an index
  :l = *[]; l(0) = 0 ⇒ error 0 is not an index
  :l = *[]; l(-1) = 0 ⇒ error -1 is not an index
  :l = *[]; [l!insert(()), l!insert(1, "a"), l!insert(3, "z"), l!insert(-1, "y"), l!insert(value=0, i=2), l] ⇒ [(), (), (), (), (), *["a", 0, (), "y", "z"]]
  insert(*[1], 3, 0) ⇒ error 3 is not an index
  insert([1], 0) ⇒ error cannot call "insert"
  :l = *[1, 2, 3, 4]; [l!remove, l!remove(-3), l, remove(*[])] ⇒ [(), (), *[2, 3], ()]
  [find([1, (), 1], 1), find([1, ()], ()), find(*[[1]], [1]), find([*[]], *[]), find([false], ())] ⇒ [1, 2, 1, (), ()]
  :t = [*[]]; :l = *t; :back = l!to tuple; l!insert(1); l(1)!insert(2); [t, back] ⇒ [[*[2]], [*[2]]]
  **[] ⇒ error cannot call "*_" with (list)
  to tuple([]) ⇒ error cannot call "to tuple"
  :bare = (1, 2); (*bare)!to tuple # | t ⇒ | {1:[1, 2]}"t" |
`,
);

examples(
  'structs and tables',
  String.raw`
  [{7, a:8, 9}, {1, 1:2}, {a:1, a:()}, {(), 2}, {1:5, ()}, {(1:2):3}] ⇒ [{"a":8, 1:7, 3:9}, {1:2}, {}, {2:2}, {1:5}, {1:2:3}]
  :p = (k:1); {p, [p]} ⇒ {"k":1, 2:["k":1]}
  [{a:false}("a", 1), {}("a", ()), (*{})(default=2, key=1), has({a:false}, "a"), has(*{}, ())] ⇒ [false, (), 2, true, false]
  {}("a") ⇒ error there is no key "a"
  {a:1}.a ⇒ error cannot call "_._" with (struct, string)
  {a:1}("a") = 2 ⇒ error cannot be called
  len({}) ⇒ error cannot call "len" with (struct)
  :t = *{a:1}; t("b", 0); t("a") = (); t("c") = (); t("d", 5) += 1; t("e", 5) = (); t ⇒ *{"d":6}
  :t = *{a:1}; :s = t!to struct; :u = *s; t("a") = 2; u("a") = 3; [s, t, u] ⇒ [{"a":1}, *{"a":2}, *{"a":3}]
  :t = *{b:1, a:1, c:1}; t("b") = 2; t("a") = (); t("a") = 1; for(:k, *(t!to struct), $print(k)) ⇒ print(b) print(c) print(a)
  for(:k, {(false):1, ():2, 3}, $print(k)) ⇒ print(false) print(()) print(3)
`,
);

examples(
  'ranges and iterators',
  String.raw`
  :$all(x) (:l = *[]; for(:i, x, $l!insert(i)); l); [all(range(0)), all(range(2.5)), all(range(3, 1)), all(range(3, 1, -1)), all(range(1, 1, -1))] ⇒ [*[], *[1, 2], *[], *[3, 2, 1], *[1]]
  :$all(x) (:l = *[]; for(:i, x, $l!insert(i)); l); [all(range(0, .3, .1)), all(range(0, 1, .5)), all(range(0/0)), all(range(1, 5, 1/0))] ⇒ [*[0, 0.1, 0.2], *[0, 0.5, 1], *[], *[]]
  [range(stop=2), range(step=2, stop=5, start=0)] ⇒ [type([1, 2, 1], "range"), type([0, 5, 2], "range")]
  range("a") ⇒ error cannot call "range"
  for(:i, range(1/0), keep return($i == 3 & break(i))) ⇒ 3
  :r = range(2); :a = iter(r); [a!, iter(r)!, a!, a!, a!, type(a)] ⇒ [1, 1, 2, (), (), "function"]
  iter([1])(1) ⇒ error cannot call
  :l = *[1, 2]; :next = iter(l); l(2) = 5; l!insert(3); [next!, next!, next!] ⇒ [1, 5, ()]
  :l = *[1, 2]; for(:x, l, $l!remove) ⇒ error the list has become shorter
  :t = *{a:1, b:1}; for(:k, t, $ (t("b") = (); t("c") = 1; print(k))) ⇒ print(a) print(b)
`,
);

examples(
  'defined and persist',
  String.raw`
  :$f(p) [defined("p"), defined("p", false), (0; defined("p", search parent=false)), defined("pi"), defined("q")]; f(1) ⇒ [true, true, false, true, false]
  [defined("x"), (:x = ()), defined("x"), defined("x", false)] ⇒ [false, (), true, true]
  :ask = defined; :$f(p) [ask("p", false), (0; ask("p", false)), (:q = 1; ask("q", false))]; f(1) ⇒ [true, false, true]
  :&x = $error!; defined("x") ⇒ true
  for(:i, [1], $[defined("i"), defined("i", false)]) ⇒ [true, false]
  :x = 1; :f = $(p) 0; [defined(f, "x"), defined(f, "x", true), defined(f, "p", true)] ⇒ [false, true, false]
  [defined(floor, "x"), defined(floor, "pi", true)] ⇒ [false, true]
  defined("x", 1) ⇒ error cannot call "defined"
  defined(:x) ⇒ error cannot call "defined"
  [defined("si"), defined("?flag"), defined("_+_")] ⇒ [false, false, true]

  [persist("k", 1), persist("k", 2), persist("k"), persist("none", ()), saved!] ⇒ [1, 1, 1, (), "{\"k\":1}"]
  persist("k") = false; persist("k", 1) ⇒ false
  persist([1]) = 1; persist(#a, 0) += 2; persist(()) = 3; [persist([1]), saved!] ⇒ [1, "{#a:2, ():3, [1]:1}"]
  persist("k") = 1; persist("k", 2) = (); persist("k") ⇒ error nothing is persisted under "k"
  persist("l", *[])!insert(1); saved! ⇒ "{\"l\":*[1]}"
  persist(default=1, key="k") ⇒ 1
`,
);
