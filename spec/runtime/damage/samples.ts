/** Good files of each format, which hold as many kinds of instruction, value and frame as a short story can. */
import { createState, emit } from '../../../index.ts';
import { story } from '../../support/play.ts';

const SOURCE = String.raw`:@gold::is number = 10
:@bag = *["rope", 0.5, -0, 1/0]
:&purse => gold
:book = *{name:"Ada", 3:[1, 2], (#mark):type(1, "coin")}
book("self") = book
:$price(item::is string, off=0) item!len - off
:$price(item::is number) item * 2
:$counter(n)
	$() (n += 1; n)
"kept"!persist = [bag, book, counter(3), price, range(3), iter(bag), :@x, return(1), >gold, a:1 # | Hi {gold}, shake, len]
| Sword | -> | Blade
:@inn = "inn"!script
	speaker:"Keeper" #
		| Welcome, {book("name")}.
		| Sword
	#door!checkpoint
		| Again?
	for(:item, ["ale", 2])
		:cost = price(item)
		*| Buy {item} for {cost}
			purse -= cost
			bag!insert(item)
			| {bag}
	*| Leave
		return()
	| So be it.
	shake(map([1, 2], $(x) (| Wait {x}; ---; x % 2)))
:turns = 0
while($turns < 3)
	turns += 1
	if(turns == 2 & !false)
		continue!
	else if(turns > 5 | gold < 0)
		break!
	(:a, :b) = (turns, -turns / 2)
	inn!
	| {a} {b} {price("pie", off=1)}
`;

export const program = story(SOURCE);
/** With this one, a restore has to find each place again. */
export const edited = story(`:added = 1\n${SOURCE.replace('Welcome', 'Hello').replace('\t*| Leave', '\t*| Sit\n$&')}`);

export function newRoot() {
  const root = createState({
    seed: 1,
    print() {},
    limits: { instructions: 50_000, callDepth: 50, stringLength: 5000 },
  });
  root.define('shake', '(how)', (how) => emit('shake', { how }));
  return root;
}

/** Plays for a while, always picking the first choice. */
export function playOn(state, onEvent = () => {}, budget = Infinity) {
  for (let events = 0; state.active && events < 30; events++) {
    if (state.current?.type === 'choice') state.current.choose(0);
    state.step({ budget });
    onEvent();
  }
}

function snapshotsAt(budget: number) {
  const state = newRoot().branch({ isolation: 'repeatable-read', onConflict: () => 0 });
  const snapshots: Uint8Array[] = [];
  state.run(program);
  playOn(state, () => snapshots.push(state.snapshot()), budget);
  return { state, snapshots };
}

const { state, snapshots: atEvents } = snapshotsAt(Infinity);
export const ending = state.current;
export const snapshots = [...atEvents, ...snapshotsAt(700).snapshots];
export const save = state.save();
export const serialized = state.serialize(state.persisted());
