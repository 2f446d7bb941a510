/** What each form does when it runs. spec/compiler/syntax checks the trees themselves. */
import { examples } from './examples.ts';

examples(
  'operators',
  String.raw`
  :x = 4; [1/2x, 2^3x, 2x^2, 5---2, (2 * ;3 + 4), (1 + 1)x, 007, 1 + 1 != 3] ⇒ [0.125, 32, 64, 3, 14, 8, 7, true]
  :e2 = 5; 3e2 ⇒ 15
  [1 | () & 2, k: 1 & 2, !1 == false] ⇒ [2, 2, true]
  :f = $5; [f!-1, f!!abs, (-5)! abs, -f!] ⇒ [4, 5, 5, -5]
  :f = $(a) $(b, c) [a, b, c]; 0!f(1)(2) ⇒ [1, 0, 2]
  [2!_+_(3), 2!-_, _!([7], 1), !_(1), >_ == >_] ⇒ [5, -2, 7, false, true]
  :n = 7; n %= 4; n ^= 2; n -= 1; n /= 2; n *= 3; n ::= is number; n ⇒ 12
  :n = 1; n <== 2; n === 2; n !== true; n |= 5; n &= n + 1; n := 1; n ⇒ 6:1
  :t = (a:1); t #= | x |; t ⇒ | {"a":1}"x" |
  :f = $0; f .= "pi"; f == pi ⇒ true
  :k = 1; :f = $(k) k; [f(k += 1), f((k = 5)), k] ⇒ [2, 5, 1]
  :$_+_(a, b) = v; [a, b, v]; 1 + 2 = 3 ⇒ [1, 2, 3]
  :$_._(a::is tuple, k) k; [[].a, [].1, [].:s, [].("a" + "b"), []._+_] ⇒ ["a", 1, :s, "ab", "_+_"]
  :$%_(x) "called"; [%"a", %_(1)] ⇒ ["a", "called"]
  :$>(q::is quote) "mine"; :$*(n::is number) n * 2; :$+(s::is string) s + s; [>1, *2, +"a"] ⇒ ["mine", 4, "aa"]
  :$(a::is number) -> b; 0; :$(a::is nil)::(b::is nil) "checked"; ()::() ⇒ "checked"
  :$_->_(a::is quoted("number"), b::is quote) [a, b!]; 1 -> 2 + 3 ⇒ [1, 5]
  :l'été = 1; :🙂 = 2; :room 101 = 3; :if x = 4; [l'été, 🙂, room 101, if x] ⇒ [1, 2, 3, 4]
`,
);

examples(
  'literals',
  String.raw`
  [| a\ |, |  a  |, | {1} |, | {1}{2}z|] ⇒ [| {}"a" {}"" |, | {}" a " |, | {}"" {}"1" {}"" |, | {}"" {}"1" {}"" {}"2" {}"z" |]
  [| \{a}|, | \{\{|, | {"\{"}|] ⇒ [| {}"" {}"{" {}"a}" |, | {}"" {}"{" {}"" {}"{" |, | {}"" {}"{" |]
  [| \😀\r|, "\😀\r"] ⇒ [| {}"" {}"😀" {}"" {}"r" |, "😀r"]
  ["a{"b{1}"}}", | x {| y } z] ⇒ ["ab1}", | {}"x " {}"y" {}" z" |]
  [[(1, 2)], [[1, 2]], ((1, 2), 3), {(1, 2)}] ⇒ [[1, 2], [[1, 2]], [[1, 2], 3], {1:1, 2:2}]
`,
);

examples(
  'printing code',
  String.raw`
  $ [_+_(1, 2), 2x, n += 1, a.b = 1, x!f, _!(a), -(-a), (a + b)!, a - (b - c)] ⇒ $() [1 + 2, 2 * x, n = n + 1, _._(a, "b") = 1, f(x), a!, -(-a), (a + b)!, a - (b - c)]
  :t = $1; $(a, b::t, c=1, d::(-t!)=(x = 2)) = v::t; $1 ⇒ $(a, b::t, c=1, d::(-t!)=(x = 2)) = v::t; ($() 1)
  $ (%"a\n{b}"; ---; | c {d}|;) ⇒ $() (%"a\n{b}"; ---; | c {d} |; ())
  $ [:&@s::t, #a, (), {k: 1}, >a, *b, .50] ⇒ $() [:&@s::t, #a, (), {"k" : 1}, >a, *b, 0.5]
  $if(a, $b, break) ⇒ $() if(a, $() b, break)

  :$f(x)
    1
  f ⇒ $(x) _
`,
);
