/** The names of hidden variables. No script can write a name that starts with `?`. Stored files hold these names. */

/** The `else` flag: whether the last conditional of a scope ran its body. */
export const FLAG = '?flag';
/** The anchor that a resumed call is seeking, which means skipping statements until it reaches that anchor. */
export const SOUGHT = '?sought';
/** Beside `SOUGHT`, while a jump within a scene seeks its label: the scope that the jump has left. */
export const LEFT = '?left';
