# The grammar of one logical line, over the tokens of tokens.ts. It has exactly one parse, and takes linear time:
# lists recurse on the left. Operators are left in a row (flat.ts), which group.ts then groups by level.

@preprocessor typescript

@{%
import { link, toArray } from './flat.ts';

// nearley wants a lexer before it accepts token types. line-parser.ts gives the real one.
const tokenTypes = { has: (_type: string) => true, reset() {}, next: () => undefined, save() {}, formatError: () => '' };

const single = ([token]: any[]) => ({ kind: 'single', token: token.index });
const append = ([rest, last]: any[]) => link(rest, last);
const nothing = () => null;
%}

@lexer tokenTypes

# A row is complete after an operand, and pending while it waits for one.
row ->
    pending atom                        {% append %}
  | row suffix                          {% append %}

pending ->
    null                                {% nothing %}
  | pending prefix                      {% append %}
  | row %infix                          {% ([row, operator]) => link(row, single([operator])) %}

prefix ->
    %prefix                             {% single %}
  | %dollar parameters:? %end           {% ([dollar, list]) => ({ kind: 'head', token: dollar.index, ...list }) %}
  | %definition signature %end          {% ([marker, signature]) => ({ kind: 'head', token: marker.index, ...signature }) %}

suffix ->
    %suffix                             {% single %}
  | %factor                             {% single %}
  | group                               {% id %}

atom ->
    %name                               {% single %}
  | %number                             {% single %}
  | %block                              {% single %}
  | %flush                              {% single %}
  | %anchor %name                       {% ([hash]) => ({ kind: 'named', token: hash.index, check: null }) %}
  | %symbol %declared check:?           {% ([colon, , check]) => ({ kind: 'named', token: colon.index, check }) %}
  | %literal pieces %end                {% ([open, pieces]) => ({ kind: 'literal', token: open.index, pieces: toArray(pieces) }) %}
  | group                               {% id %}

group -> %open row:? %close             {% ([open, row]) => ({ kind: 'group', token: open.index, content: row && toArray(row) }) %}

pieces ->
    null                                {% nothing %}
  | pieces %piece                       {% ([pieces, piece]) => link(pieces, piece.index) %}
  | pieces %open row %close             {% ([pieces, , row]) => link(pieces, toArray(row)) %}

# Functions

signature ->
    %operator side                      {% ([operator, right]) => ({ defines: operator.index, parameters: [right] }) %}
  | side %operator side                 {% ([left, operator, right]) => ({ defines: operator.index, parameters: [left, right] }) %}
  | side %operator                      {% ([left, operator]) => ({ defines: operator.index, parameters: [left] }) %}
  | %declared parameters:?              {% ([name, list]) => ({ defines: name.index, ...list }) %}

side ->
    plain                               {% id %}
  | %open plain %close                  {% ([, plain]) => plain %}

parameters -> %open list %close assigned:?  {% ([, list, , assigned]) => ({ parameters: toArray(list), assigned }) %}

list ->
    separated                           {% id %}
  | separated parameter                 {% append %}

separated ->
    null                                {% nothing %}
  | separated parameter %comma          {% append %}

parameter -> plain default:?            {% ([plain, value]) => ({ ...plain, default: value }) %}
plain     -> %declared check:?          {% ([name, check]) => ({ token: name.index, check }) %}
assigned  -> %assigned plain            {% ([, plain]) => plain %}
check     -> %check row %end            {% ([, row]) => toArray(row) %}
default   -> %defaulted row %end        {% ([, row]) => toArray(row) %}
