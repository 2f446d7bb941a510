import { config } from './client.ts';

/** Three files, with spaces and accents in names and paths, CRLF, a byte order mark and astral characters. */
export const STORY = {
  ...config({ speakers: ['Ada', 'Old Tom'], host: ['shake(seconds, force=1)', 'weather'] }),
  'main.ans': `/// What the player can <b>spend</b>.
:@pièces d'or = 3
:tools = load("lib/100% tools.ans")
import(tools, :greet guest)
include("act one/inn.ans")

| 🎲🎲 You have {pièces d'or} coins.
greet guest("Ada", warmly=true)
tools.greet guest("Tom")
go to(the inn, from=#back room)
`,
  'act one/inn.ans': `\ufeff/// Where it all starts.
:@$the inn
	mood: "calm" #
		| Ada: Welcome. {pièces d'or > 2 & "Rich!" | ""}
	#back room
	*| Pay
		pièces d'or -= 1
		go to(#back room)
	*| Leave
		| That was {visits(#back room)} rounds.
`.replaceAll('\n', '\r\n'),
  'lib/100% tools.ans': `/// Says hello.
:@$greet guest(name, warmly=false)
	| Hello{say if(warmly, ", dear")} {name}.
:@limit::constant = 10
`,
};
