import { describe, expect, test } from 'vitest';
import { transcript } from './support.js';

const table = (rows) =>
  test.each(rows)('%s', (script, expected, picks) => {
    if (expected instanceof RegExp) expect(transcript(script, picks)).toMatch(expected);
    else expect(transcript(script, picks)).toBe(expected);
  });

describe('variables', () =>
  table([
    [':a = f ⏎$ f ⏎→made ⏎→@1 ⏎# t=1 ⏎→~ a ⏎{a}', '{"t":1}made1'],
    [':a = error("no") ⏎~ a := 2 ⏎{a}', '2'],
    [':a = b ⏎:b = a ⏎{a}', /^error at 2: the value of "s.a" depends on itself/],
    [':a::number = 1 ⏎~ a += 1 ⏎~ a := "x"', /^error at 3: cannot assign/],
    [':a::"kg" = 1 ⏎{a}', /^error at 2: cannot assign/],
    [
      ':l = [1] ⏎::c = l ⏎{c} ⏎~ l(1) := 2 ⏎{c}{l} ⏎⏎~ c(1) := 3',
      /^\[1\]\[1\]\[2\] ¦ error at 7: this list is constant/,
    ],
    ['::c = 1 ⏎~ c := 2', /^error at 2: .*constant/],
    [':x = 1 ⏎$ f ⏎→@7 ⏎:i = 0 ⏎~? i < 4 ⏎→{x}, ⏎→~ x := (&f ~ i == 1) ⏎→~ i += 1', '1,,7,,'],
    ['$ f(n) ⏎→:own = n ⏎→~ n > 0 ⏎→→~ f(n - 1) ⏎→{own}{seen} ⏎~ f(1)', '0010'],
    ['$ f(n) ⏎→> {n} ⏎→→got {n} ⏎~ f(1); f(2)', '> 1 / 2 ¦ got 1'],
    ['$ f(n) ⏎→$ g ⏎→→@n += 1 ⏎→@&g ⏎:a = f(1) ⏎:b = f(10) ⏎{a}{a}{b}', '2311'],
    ['$ f(n) ⏎→@&n ⏎:r = f(4) ⏎{r}', '4'],
    ['$ f(n::number) ⏎→~ n := "x" ⏎~ f(1)', /^error at 2: cannot assign/],
    ['$ f(a=b + 1, b=2) ⏎→~ b := 5 ⏎→@a ⏎{f}', '6'],
  ]));

describe('lines', () =>
  table([
    ['~ 1 ⏎→a ⏎b ⏎~~ error("no") ⏎→c ⏎~~ ⏎→d', 'ab'],
    ['~ 0 ⏎~~ 0 ⏎→a ⏎~~ 1 ⏎→b ⏎~~ ⏎→c', 'b'],
    ['$ f ⏎→~~ ⏎→→a ⏎~ f; f', 'aa'],
    ['$ f(n) ⏎→~ n ⏎→→~ f(0) ⏎→~~ ⏎→→else {n} ⏎~ f(1)', 'else 0'],
    ['~? 0 ⏎~~ ⏎→never turned', 'never turned'],
    ['@1 ⏎→a ⏎→@2 ⏎b', 'a ¦ = 2'],
    ['> a ⏎→@1 ⏎→no ⏎⏎b', '> a ¦ b'],
    [':i = 0 ⏎{(i += 1) ~? i < 3}', '[1, 2, 3]'],
  ]));

describe('dispatch', () =>
  table([
    ['$ f(a, b) ⏎→@a - b ⏎:p = a=5 ⏎{f(p, 2)}{f(2=1, 1=4)}', '33'],
    ['$ f(a, b) ⏎~ f(b=1, 2)', /^error at 2: cannot call "f"/],
    ['$ f(a, r...) ⏎→@r ⏎{f(1)}{f(1, 2, 3)}{f(1, r=4)}', '[][2, 3]4'],
    ['$ f(a) ⏎$ f(b) ⏎$ f(c::number) ⏎→@"best" ⏎{f(1)}', 'best'],
    ['$ f(a=0, b::number) ⏎→@1 ⏎$ f(a=0, b=0) ⏎→@2 ⏎{f(b=1)}', '1'],
    ['$ f(a) ⏎$ f(b) ⏎~ f(1)', /^error at 3: .*ambiguous/],
    [':cat = "cat"::"pet" ⏎:v = 7::cat ⏎{is a(v, cat)}{is a(v, "pet")}{is a(v, number)}{is a(v, "cat")}', '1230'],
    ['{(a=1) == (a=1)} {a=1} {a=(b=2)}', '1 a=1 a=b=2'],
    ['$ _+_(a::"m", b) ⏎→@"metres" ⏎{1::"m" + 2} {1 + 2}', 'metres 3'],
    ['$ {}(v::number) ⏎→@"n" ⏎:x = 1 ⏎{x}{x}{[1]}', 'nn[1]'],
    ['$ f(n) ⏎→~ n ⏎→→@f(n - 1) + 1 ⏎→@0 ⏎{f(3000)}', '3000'],
    ['$ f ⏎→~ f ⏎~ f', /^error at 2: more than/],
  ]));

describe('references and objects', () =>
  table([
    ['$ f(a, b) ⏎→@a + b ⏎:r = &f ⏎{r(1, 2)}{(&f::"t")(3, 4)}', '37'],
    ['$ f(a) ⏎→@"get" ⏎$ f(a) := v ⏎→@"set {v}" ⏎:r = &f ⏎{r(1) := 2} {r(1)}', 'set 2 get'],
    ['$ f ⏎→:x : y = 1 ⏎→$ g ⏎→→@2 ⏎:r = &f ⏎~ r.y += 4 ⏎{r.x}{r.g}{&r.g}', '52&s.f.g'],
    ['$ f ⏎→no ⏎% C ⏎→:a = 0 ⏎:o = C ⏎~ o.a := &f ⏎{&o.a}', '&s.f'],
    ['% C ⏎→:hp = 1 ⏎:o = C ⏎~ C.hp := 2 ⏎{o.hp} ⏎~ o.hp -= 5::"x" ⏎{o} {C.hp}', '2%s.C(hp=-3)::&s.C 2'],
    ['% C ⏎→::k : c = 1 ⏎:o = C ⏎~ o.c := 2', /^error at 4: .*constant/],
    ['% C ⏎→:l = 0 ⏎:o = C ⏎~ o.l := [] ⏎~ insert(constant(o).l, 1)', /^error at 5: this list is constant/],
    ['$ f(a) ⏎→:x = 1 ⏎~ (&f)."x"', /^error at 3: "x" is not defined/],
  ]));

describe('checkpoints', () =>
  table([
    ['$ f ⏎→a ⏎→§ p ⏎→→b ⏎→c ⏎~ f; f; f(); f.p; f.p() ⏎{f.seen}{f.p.seen}{f.p.reached}', 'acbcacbcb335'],
    ['$ f ⏎→~? error("no") ⏎→→§ p ⏎→→a ⏎→~~ ⏎→→b ⏎→c ⏎~ f.p', 'ac'],
    ['$ f ⏎→~ 1 ⏎→~~ error("no") ⏎→→§ p ⏎→→a ⏎→~~ ⏎→→b ⏎~ f.p', 'a'],
    ['$ f ⏎→~ 1 ⏎→§ p ⏎→~~ ⏎→→b ⏎~ f() ⏎- ⏎~ f.p', '-b'],
    ['$ f ⏎→@error("no") ⏎→→§ p ⏎→a ⏎~ f.p', 'a'],
    [':n = 0 ⏎$ f ⏎→# a=(n += 1) ⏎→→# b=(n += 1) ⏎→→→§ p ⏎→→→x ⏎~ f.p', '{"a":2,"b":1}x'],
    ['$ f ⏎→> {error("no")} ⏎→→§ p ⏎→→> in ⏎→> other ⏎~ f.p ⏎> skipped ⏎t ⏎> shown', '> in ¦ t ¦ > shown'],
    ['$ f ⏎→> a ⏎→→§ p ⏎→→@4 ⏎→no ⏎{f.p}', '4'],
    ['$ f ⏎→> a ⏎→→§ p ⏎~ f.p ⏎⏎> later', '> later'],
    ['$ f ⏎→§ p ⏎→→§ q ⏎→§ p2 ⏎~ f.p() ⏎{&f.checkpoint} ⏎~ f.p2(); f.p() ⏎{&f.checkpoint}', '&s.f.p.q&s.f.p.q'],
    ['$ f ⏎→§ p ⏎→§ p2 ⏎~ f(); f.p() ⏎{&f.checkpoint}', '&s.f.p'],
    ['$ f(n) ⏎→~ n ⏎→→~ n := 0 ⏎→→@p ⏎→§ p ⏎→n is {n} ⏎~ f(1)', 'n is 0'],
    ['$ f ⏎~ f.checkpoint := 1 ⏎~ f', /^error at 3: .*cannot resume/],
  ]));

describe('texts and tags', () =>
  table([
    [':n = 0 ⏎> go ⏎→~ n := 1 ⏎→body ⏎~ n := 5 ⏎n is {n}', '> go ¦ body ¦ n is 1'],
    ['> a ⏎no ~ 0 ⏎> b', '> a ¦ > b'],
    ['$ f ⏎→x ⏎⏎→y ⏎→@1 ⏎a{f}b', 'ax ¦ y1b'],
    ['$ f ⏎→> two ⏎→→2 ⏎> one {f} more ⏎→1', '> one / two more ¦ 2', [1]],
    ['$ f ⏎⏎→~ 1 ⏎> one{f}two ⏎→body', '> one ¦ body ¦ > two ¦ body'],
    ['$ f ⏎→x ⏎a{"{f}"}b ⏎c ~ f; 1', 'axbx'],
    [':i = 0 ⏎> {i += 1}~? i < 3', '> 1 / 2 / 3'],
    [':i = 0 ⏎<[{i += 1}~? i < 2]>', '<12>'],
    ['> {""} ⏎> {" "} ⏎> a', '> a'],
    ['{"a  "}{" "}{" b "}', 'a  b'],
    ['# a=1, "x" ⏎→# a=() ⏎→→t# b=1 # b=2', '{"2":"x","b":1}t'],
    [':l = [] ⏎t# l=l ⏎~ l!insert(())', '{"l":[null]}t'],
    ['$ f ⏎→> c# tail=1 ⏎→→body ⏎~ f # k=1 ⏎# other=1 ⏎⏎→t', '> {"k":1,"tail":1}c ¦ {"k":1}body ¦ {"other":1}t'],
  ]));
