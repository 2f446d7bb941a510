import anselme from 'anselme-vm/vite';

export default {
  base: './',
  plugins: [anselme()],
};
