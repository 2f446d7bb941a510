# The grammar of an expression or a text, over the tokens of scanner.ts. It has exactly one parse, and takes linear
# time: lists recurse on the left. Operators are left in a row, which group.ts groups by level.

@preprocessor typescript

@{%
import { link } from '../../compiler/syntax/flat.ts';
import * as atoms from './atoms.ts';

// nearley wants a lexer before it accepts token types. expressions.ts gives the real one.
const tokenTypes = { has: (_type: string) => true, reset() {}, next: () => undefined, save() {}, formatError: () => '' };

const append = ([rest, last]: any[]) => link(rest, last);
const nothing = () => null;
%}

@lexer tokenTypes

# A row is complete after an operand, and pending while it waits for one.
row ->
    pending atom                {% append %}
  | row %suffix                 {% append %}
  | row brackets                {% ([row, [open, content]]) => link(row, { ...open, type: 'arguments', content }) %}

pending ->
    null                        {% nothing %}
  | pending %prefix             {% append %}
  | row %infix                  {% append %}
  | row %product                {% append %}

atom ->
    %number                     {% ([token]) => atoms.number(token) %}
  | %name                       {% ([token]) => atoms.name(token) %}
  | brackets                    {% ([[open, content]]) => atoms.bracketed(open, content) %}
  | %string pieces %end         {% ([start, pieces]) => atoms.literal('string', start, pieces) %}
  | %text pieces %end           {% ([start, pieces]) => atoms.literal('text', start, pieces) %}

brackets -> %open row:? %close

pieces ->
    null                        {% nothing %}
  | pieces %characters          {% ([rest, token]) => link(rest, token.value) %}
  | pieces %hole row %close     {% ([rest, open, row, close]) => link(rest, atoms.hole(open, row, close)) %}
