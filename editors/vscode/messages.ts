/** What passes between the extension (host/) and the page in its panel (panel/). */
import type { Place, Story } from '../../tools/playground/protocol.ts';

export type Pane = 'story' | 'graph' | 'variables';

export type ToPanel =
  | { readonly type: 'story'; readonly story: Story }
  /** The story could not be read. */
  | { readonly type: 'trouble'; readonly message: string }
  | { readonly type: 'show'; readonly pane: Pane };

export type FromPanel =
  | { readonly type: 'ready' }
  | { readonly type: 'go to'; readonly place: Place }
  /** The lines where the story stands. */
  | { readonly type: 'present'; readonly places: readonly Place[] };
