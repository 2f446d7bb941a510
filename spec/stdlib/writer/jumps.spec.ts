import { describe, expect, it } from 'vitest';
import { createState } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { playEveryWay } from '../../support/every-way.ts';
import { choose, play, start, story } from '../../support/play.ts';

const cases = (table: [name: string, source: string, picks: string[], shown: string[]][]) =>
  it.each(table)('%s', (_, source, picks, shown) => expect(playEveryWay(source.trimStart(), picks)).toEqual(shown));

describe('go to a scene', () => {
  cases([
    [
      'runs nothing more of the choice, the scene or their callers',
      `
:$far
	| Far.
:$near
	*| Go
		go to(far)
		| Rest of the choice.
	| Rest of the scene.
near!
| Rest of the file.`,
      ['Go'],
      ['*Go', 'Far.'],
    ],
    [
      'passes arguments by position and by name, and ends the story with the result',
      `
:$room(a, b=2, c=3)
	| {a} {b} {c}
	return(a + 1)
go to(room, 1, c=5)`,
      [],
      ['1 2 5', '= 2'],
    ],
    [
      'evaluates its arguments after the flush',
      `
:n = 0
:$one(x)
	| One {x}.
:$two(x)
	| Two {x}.
:target = one
*| Change
	n = 7
	target = two
go to(target, n)`,
      ['Change'],
      ['*Change', 'Two 7.'],
    ],
    [
      'gives way to a picked choice that jumps',
      `
:$a
	| A.
:$b
	| B.
*| Outer
	*| Inner
		go to(a)
go to(b, error("evaluated"))`,
      ['Outer', 'Inner'],
      ['*Outer', '*Inner', 'A.'],
    ],
    [
      'drops the tags in force',
      `
:$a
	| Plain.
"red" #
	| Red.
	go to(a)`,
      [],
      ['red:Red.', 'Plain.'],
    ],
    [
      'leaves a menu and a loop',
      `
:$out
	| Out.
for(:i, range(3))
	menu!
		*| Stay
		*| Leave
			go to(out)`,
      ['Stay', 'Leave'],
      ['*Stay *Leave', '*Stay *Leave', 'Out.'],
    ],
    [
      'counts the run of a script that it leaves, and resumes one at its checkpoint',
      `
:$between
	| Runs: {quest.run}.
	if(quest.run == 1, $go to(quest))
:quest = "quest"!script
	| Start.
	#middle!checkpoint
	| Middle.
	go to(between)
go to(quest)`,
      [],
      ['Start.', 'Middle.', 'Runs: 1.', 'Middle.', 'Runs: 2.'],
    ],
    [
      'starts a function, an overload or a script at a label and not at its first mention',
      `
:last = "last"!script
	| Skipped.
	#here
	| Last.
:$cave(x, y)
	| Wrong variant.
:$cave(torch)
	if(torch, $go to(#deep))
	| Mouth.
	*| Crawl
		#deep
		| Deep {torch}.
	*| Wait
	go to(last, from=#here)
go to(cave, 3, from=#deep)`,
      [],
      ['Deep 3.', 'Last.'],
    ],
    ['refuses what is no scene', 'go to("cave")', [], ['error: expected a scene, and got a string']],
  ]);

  it('neither shows nor marks a line that caused the flush', () => {
    for (const line of [
      'once(| Seen.)',
      'once!\n\t\t| Seen.',
      '| {next["Seen.", "Too late."]}',
      'once(| {next["Seen.", "Too late."]})',
    ]) {
      const source = `:$scene\n\t*| Again\n\t\tgo to(scene)\n\t*| On\n\t${line}\ngo to(scene)`;
      expect(playEveryWay(source, ['Again', 'On'])).toEqual(['*Again *On', '*Again *On', 'Seen.']);
    }
  });

  it('keeps the mark of a block that has done something', () => {
    const source =
      ':n = 0\n:$scene\n\t*| Again\n\t\tgo to(scene)\n\t*| On\n\tonce!\n\t\tn += 1\n\t\t| Gift.\n\t| {n}\ngo to(scene)';
    expect(playEveryWay(source, ['Again', 'On']).at(-1)).toBe('1');
  });

  it.each([
    ':$a\n\t#x\n\t*| On\n\t\tgo to(b)\n:$b\n\t| B\n\tgo to(a, from=#x)\ngo to(a)',
    ':$a\n\t#top\n\t:roll = 1\n\t*| On\n\t\tgo to(#top)\na!\n| After.',
    '#top\n*| On\n\t#in\n\t*| On\n\t\tgo to(#in)\n| After.',
    '#top\n*| On\n\tgo to(#top)',
  ])('goes on for ever in a snapshot of one size: %j', (source) => {
    const state = start(source, { limits: { callDepth: 20 } });
    const sizeAfter = (menus: number) => {
      for (let i = 0; i < menus; i++) {
        if (state.current) choose(state, 'On');
        play(state, { until: '*On' });
      }
      return state.snapshot().length;
    };
    const early = sizeAfter(200);
    expect(sizeAfter(2000)).toBeLessThan(early + 16);
  });

  it('ends an evaluation or a timer’s block, and nothing else', () => {
    const root = createState();
    const clock = createClock(root);
    const state = root.branch();
    state.run(story(':@$bell\n\t| Dong.\nafter(1)\n\tgo to(bell)\n\t| Never.\n*| Wait\n| End.'));
    play(state, { until: '*Wait' });
    expect(clock.update(1).map((event) => event.lines[0].text)).toEqual(['Dong.']);
    expect(state.eval(':$f() 4\ngo to(f)\n5')).toBe(4);
    expect(state.eval('end story(6)\n5')).toBe(6);
    expect(play(state, { picks: ['Wait'] })).toEqual(['End.']);
  });

  it('is stopped by the instruction limit', () => {
    for (const source of ['#a\ngo to(#a)', ':$a() go to(a)\na!'])
      expect(play(start(source, { limits: { instructions: 100_000 } })).at(-1)).toMatch(/limits.instructions/);
  });
});

describe('go to a label', () => {
  cases([
    [
      'goes forwards and back, and keeps the variables and the callers',
      `
:$scene(who)
	:n = 0
	go to(#test)
	#again
	:twice = n * 2
	:$shout() "{who}!"
	| {shout!} {twice}
	#test
	n += 1
	if(n < 4, $go to(#again))
	| Done {twice}.
scene("Ada")
| Caller.`,
      [],
      ['Ada! 2', 'Ada! 4', 'Ada! 6', 'Done 6.', 'Caller.'],
    ],
    [
      'uses up a once choice only by landing on its first line',
      `
go to(#start of a)
#menu
once choice(| A)
	#start of a
	go to(#end of b)
once choice(| B)
	| Start of B.
	#end of b
	| End of B.
	go to(#menu)
*| C`,
      ['B'],
      ['End of B.', '*B *C', 'Start of B.', 'End of B.', '*C'],
    ],
    [
      'goes from one choice into another, whose menu is then answered',
      `
*| A
	| In A.
	go to(#b)
*| B
	| Start of B.
	#b
	| In B.
*| C
| Gather.`,
      ['A'],
      ['*A *B *C', 'In A.', 'In B.', 'Gather.'],
    ],
    [
      'does not drop the choices of the caller',
      `
:$scene
	go to(#in)
	*| A
		#in
	*| B
scene!
*| Own`,
      [],
      ['*Own'],
    ],
    [
      'goes back into a scene that ended with its menu',
      `
:$hub(n)
	#top
	n += 1
	| Turn {n}.
	*| Again
		go to(#top)
	*| Out
hub(0)
| Caller.`,
      ['Again', 'Again', 'Out'],
      ['Turn 1.', '*Again *Out', 'Turn 2.', '*Again *Out', 'Turn 3.', '*Again *Out', 'Caller.'],
    ],
    [
      'goes back into a file that ended with its menu',
      `
:n = 0
#top
n += 1
*| Again {n}
	go to(#top)
*| Out`,
      ['Again 1', 'Again 2', 'Out'],
      ['*Again 1 *Out', '*Again 2 *Out', '*Again 3 *Out'],
    ],
    [
      'keeps the variables of a choice that ended with its menu',
      `
*| Dig
	:depth = 0
	#dig
	depth += 1
	:shown = depth
	*| Deeper {shown}
		go to(#dig)
	*| Stop
*| Leave
| Gather.`,
      ['Dig', 'Deeper 1', 'Deeper 2', 'Stop'],
      ['*Dig *Leave', '*Deeper 1 *Stop', '*Deeper 2 *Stop', '*Deeper 3 *Stop', 'Gather.'],
    ],
    [
      'takes the tags around the label, and enters a branch whatever its condition',
      `
"red" #
	| One.
	go to(#blue)
#plain
| Three.
end story!
if(false)
	"blue" #
		#blue
		| Two.
		go to(#plain)`,
      [],
      ['red:One.', 'blue:Two.', 'Three.'],
    ],
    [
      'stays in a loop, or leaves it',
      `
for(:i, range(5))
	if(i == 1, $go to(#next))
	if(i == 3, $go to(#out))
	| Body {i}.
	#next
	| Next {i}.
#out
| Out.`,
      [],
      ['Next 1.', 'Body 2.', 'Next 2.', 'Out.'],
    ],
    [
      'stays in a menu, or leaves it',
      `
menu!
	| Hello.
	#ask
	*| Again
		go to(#ask)
	*| Stay
	*| Out
		go to(#out)
| Skipped.
#out
| Out.`,
      ['Again', 'Stay', 'Out'],
      ['Hello.', '*Again *Stay *Out', '*Again *Stay *Out', 'Hello.', '*Again *Stay *Out', 'Out.'],
    ],
    [
      'tells its own label from that of an inner scene, and sees that of an outer one',
      `
:$outer
	go to(#x)
	if(false)
		:$inner
			#x
			| Inner.
		#x
		| Outer.
	:$stitch
		go to(#end)
	stitch!
	| Skipped.
	#end
	| End.
outer!`,
      [],
      ['Outer.', 'End.'],
    ],
    [
      'acts on the innermost call of a recursion',
      `
:$down(n)
	if(n > 0, $down(n - 1))
	go to(#end)
	| Skipped.
	#end
	| {n}
down(2)`,
      [],
      ['0', '1', '2'],
    ],
    ['names a label that is missing', ':x = #a\ngo to(#a)', [], ['error: the scene has no line that is only #a']],
  ]);
});

describe('leave scene and end story', () => {
  cases([
    [
      'leave scene returns from a choice to the caller',
      `
:$tunnel
	menu!
		*| Back
			leave scene(3)
			| Skipped.
	| Skipped too.
| Got {tunnel!}.`,
      ['Back'],
      ['*Back', 'Got 3.'],
    ],
    [
      'leave scene ends only the choice of a scene that has returned already',
      `
:$tunnel
	*| Back
		leave scene!
		| Skipped.
:$outer
	tunnel!
	| Outer.
outer!
| File.`,
      ['Back'],
      ['*Back', 'Outer.', 'File.'],
    ],
    [
      'leave scene passes over a definition that is no scene, and counts the run of a script',
      `
:s = "s"!script
	:answer = menu!
		*| Back
			leave scene!
	| Skipped.
s!
| Runs: {s.run}.`,
      ['Back'],
      ['*Back', 'Runs: 1.'],
    ],
    ['leave scene needs a scene', 'leave scene!', [], ['error: there is no scene to leave here']],
    [
      'end story shows what waits, and returns from any depth',
      `
:$deep
	*| Quit
		| Bye.
		end story("over")
	once(| Skipped.)
[1, 2]!map($(x) deep!)
| Skipped.`,
      ['Quit'],
      ['*Quit', 'Bye.', '= over'],
    ],
  ]);

  it('have French names', () => {
    const source =
      ':$a\n\t| A.\n\tquitter scène!\n:$b\n\ta!\n\taller à(#x)\n\t| Non.\n\t#x\n\tfinir histoire(1)\naller à(b)';
    expect(playEveryWay(source, [], { language: 'fr' })).toEqual(['A.', '= 1']);
  });

  it('leave a name to the game or the script that defines it', () => {
    const root = createState();
    root.define('go to', '(place)', (place) => `at ${place}`);
    const state = root.branch();
    state.run(story('*| A\n:x = go to("inn")\n*| B {x}'));
    expect(play(state, { until: '*A' })).toEqual(['*A/*B at inn']);
    expect(playEveryWay('*| A\n:$cue(x) x\n*| B {cue(1)}')).toEqual(['*A *B 1']);
  });
});
