/** The language's numbers: doubles that print, and compare for equality, to 14 significant digits. */
import { ALLOCATION_COST, charge } from './limits.ts';

const DIGITS = 14;
const LARGEST_EXACT = 2 ** 53;

export function formatNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) <= LARGEST_EXACT) return String(value);
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  charge(2 * ALLOCATION_COST);
  const [mantissa, power] = value.toExponential(DIGITS - 1).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < DIGITS) return String(Number(`${mantissa}e${power}`));
  return `${Number(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

export function numbersEqual(a: number, b: number): boolean {
  if (a === b) return true;
  // Numbers that print alike differ by less than a unit of their 14th digit, so most pairs need no printing.
  if (Math.abs(a - b) > Math.abs(a) * 1e-12) return false;
  return formatNumber(a) === formatNumber(b);
}

/** The remainder with the sign of the divisor. */
export function modulo(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}
