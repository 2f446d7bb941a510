import { describe, expect, it } from 'vitest';
import { printBlock, printNode } from '../../compiler/print.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import { cases } from './helpers.ts';

describe('printNode', () => {
  it.each(cases`
    k:v                     ⇒ "k" : v
    a.b::t                  ⇒ a . "b" :: t
    _+_(1, 2)               ⇒ 1 + 2
    _+_(1)                  ⇒ _+_(1)
    _+_(a=1, 2)             ⇒ _+_(a=1, 2)
    _!(a + b)               ⇒ (a + b)!
    %_(a)                   ⇒ %a
    2x                      ⇒ 2 * x
    n += 1                  ⇒ n = n + 1
    a.b = 1                 ⇒ _._(a, "b") = 1
    f() = (a = 1)           ⇒ f() = (a = 1)
    f()                     ⇒ f!
    (a + b)()               ⇒ (a + b)!
    f(1).c                  ⇒ (f(1)) . "c"
    _ .c                    ⇒ (_) . "c"
    (-b)^2                  ⇒ -b ^ 2
    (a - b) - (b - c)       ⇒ a - b - (b - c)
    - -a                    ⇒ -(-a)
    >(a & b)                ⇒ >a & b
    %(a + b)                ⇒ %(a + b)
    $$1                     ⇒ $() ($() 1)
    $;a # b                 ⇒ $() (a # b)
    :$f(x)⏎→x               ⇒ :f = ($(x) _)
    $(a, b::t, c = 1, d::(-t)=(e=2)) a ⇒ $(a, b::t, c=1, d::(-t)=(e = 2)) a
    $(a) = v::t; v          ⇒ $(a) = v::t; v
    f(k=$1, (a; b))         ⇒ f(k=($() 1), (a; b))
    $1, (a # b)             ⇒ [$() 1, a # b]
    {a, k: v}               ⇒ {a, "k" : v}
    (a; b); c;              ⇒ (a; b); c; ()
    [:&@a, #b, ---, .50]    ⇒ [:&@a, #b, ---, 0.5]
    (:a::t)!                ⇒ (:a::t)!
    "\\\n\t\"\{{a; b}"      ⇒ "\\\n\t\"{{a; b}"
    | a\|{e}                ⇒ | a|{e} |
    100000000000000000000   ⇒ 1e+20
  `)('%j', (source, printed) => expect(printNode(parse(source, 'a.ans')[0].expression)).toBe(printed));
});

describe('printBlock', () => {
  it.each(cases`
    a⏎b                     ⇒ a⏎b
    t #⏎  if(a)⏎    b⏎  c⏎d ⇒ t #⏎→if(a)⏎→→b⏎→c⏎d
    x = _                   ⇒ x = _
    _⏎ a                    ⇒ _⏎→a
    :$f⏎ a                  ⇒ :f = ($() _)⏎→a
  `)('%j', (source, printed) => expect(printBlock(parse(source, 'a.ans'))).toBe(printed));
});
