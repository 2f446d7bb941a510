// Types for the imports that the bundler plugins serve. Add "anselme-vm/client" to `types` in tsconfig.json.

declare module '*.ans' {
  const story: import('anselme-vm/runtime').Program;
  export default story;
}

/** As in `./story.ans?translation=fr.po&pack`. */
declare module '*&pack' {
  const pack: import('anselme-vm/runtime').Program;
  export default pack;
}
