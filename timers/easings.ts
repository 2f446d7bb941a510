/** Easing curves by name. */
import * as d3 from 'd3-ease';
import { charge } from '../vm/base/limits.ts';

export type Curve = (progress: number) => number;
type Directions = readonly [easeIn: Curve, easeOut: Curve, easeInOut: Curve];

const power = (n: number): Directions => [
  d3.easePolyIn.exponent(n),
  d3.easePolyOut.exponent(n),
  d3.easePolyInOut.exponent(n),
];

/** Smoothstep, which d3 lacks, is an in-out curve: its two halves are the other directions. */
const halves = (curve: Curve): Directions => [(t) => 2 * curve(t / 2), (t) => 2 * curve((t + 1) / 2) - 1, curve];

const BASE_CURVES: Record<string, Directions> = {
  linear: [d3.easeLinear, d3.easeLinear, d3.easeLinear],
  quad: power(2),
  'cubic cube': power(3),
  quart: power(4),
  quint: power(5),
  'sine sin': [d3.easeSinIn, d3.easeSinOut, d3.easeSinInOut],
  'expo exp': [d3.easeExpIn, d3.easeExpOut, d3.easeExpInOut],
  'circ circle': [d3.easeCircleIn, d3.easeCircleOut, d3.easeCircleInOut],
  back: [d3.easeBackIn, d3.easeBackOut, d3.easeBackInOut],
  bounce: [d3.easeBounceIn, d3.easeBounceOut, d3.easeBounceInOut],
  elastic: [d3.easeElasticIn, d3.easeElasticOut, d3.easeElasticInOut],
  smoothstep: halves((t) => t * t * (3 - 2 * t)),
  smootherstep: halves((t) => t ** 3 * (t * (6 * t - 15) + 10)),
};

export const CURVE_NAMES = Object.keys(BASE_CURVES).map((names) => names.split(' ')[0]);

const CURVES = new Map<string, Curve>([['linear', d3.easeLinear]]);
for (const [names, [easeIn, easeOut, inout]] of Object.entries(BASE_CURVES)) {
  const outin: Curve = (t) => (t < 0.5 ? easeOut(2 * t) : 1 + easeIn(2 * t - 1)) / 2;
  for (const [direction, curve] of Object.entries({ in: easeIn, out: easeOut, inout, outin })) {
    for (const name of names.split(' ')) CURVES.set(direction + name, curve).set(name + direction, curve);
  }
}

/** Makes `in-out-sine`, `inOutSine` and `IN_OUT_SINE` one spelling. */
export function plainSpelling(name: string): string {
  charge(16 * name.length);
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

export function curveNamed(plainName: string): Curve | undefined {
  return CURVES.get(plainName);
}
