/** The files of a new project: a config, and a short story in two scripts. */
import { CONFIG_NAME } from '../project/config.ts';

/** The text of each file, by its path from the project's folder. */
export type Files = Readonly<Record<string, string>>;

const CONFIG = `{
  "main": "story/main.ans",
  "output": "build/story.ansc",
  "speakers": ["Ada", "Tom"]
}
`;

const MAIN = `// A line that starts with | is shown, and one that starts with *| is a choice.
// A name before a colon is a speaker if ${CONFIG_NAME} lists it.
include("garden.ans")

// The @ lets the other file see this variable, and the scene below.
:@has mint = false

:@$kitchen
	if(has mint)
		| Ada: Mint! Now it will be a proper pot of tea.
		| You drink it together on the back step.
		end story!
	| Ada: The kettle is on, but we are out of mint.
	*| Look in the garden.
		go to(garden)
	*| Do without.
		| Ada: Hot water it is, then.

go to(kitchen)
`;

const GARDEN = `include("main.ans")

:@$garden
	| Tom is kneeling among the herbs.
	/// A comment with three slashes goes to the translator. Tom is gruff, but kind.
	| Tom: After something?
	*| Ask for some mint.
		| Tom: Take all you can carry. It spreads.
		has mint = true
	*| Say that you are only looking.
		| Tom: Mind the lettuces.
	---
	go to(kitchen)
`;

export const STORY_FILES: Files = { [CONFIG_NAME]: CONFIG, 'story/main.ans': MAIN, 'story/garden.ans': GARDEN };
