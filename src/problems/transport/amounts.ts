// Supplies and demands in whole units: exactly, and rounded to fewer digits so that the engine needs no bigints.
import { refuseAt } from "../../core/errors.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  greatestCommonDivisor,
  multiply,
  narrow,
  quotient,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Decimal } from "../../core/numbers.js";
import {
  ROUND_TRIP,
  columnToUnits,
  exactPlaces,
  placesOf,
  placesOfAll,
  shifted,
  toDecimal,
  toUnits,
  unitsToNumber,
} from "../../input/decimals.js";
import { missesByFloat32Rounding } from "../../input/floating.js";
import type { TransportInstance } from "./shape.js";

export interface Amounts {
  supply: Ints;
  demand: Ints;
  /** So many units in the caller's numbers, and the reverse. */
  written: (units: Int) => Decimal;
  unitsOf?: (amount: Int) => Int;
  /** For exact input that is not scaled, a unit is 10^-amountPlaces. */
  amountPlaces?: number;
  /** Each amount may miss the given one by this share of itself and by so many units. */
  miss?: { share: number; units: number };
  /** If they were rounded: by how many units they miss the exact ones in all. */
  roundedOff?: number;
}

/** The digits of a quotient that settle its nearest double. */
const QUOTIENT_DIGITS = 20;
/** The relative error of converting whole units to a double: a few roundings. */
const CONVERSION_ERROR = 2 ** -50;

/** The share of itself by which a solver may move a floating amount: a quarter of what the checker allows. */
export function movableShare({ supplies, demands }: TransportInstance): number {
  return tolerance(supplies.length + demands.length) / 4;
}

/** dividend / divisor × 10^-places, as a double. */
export function ratio(dividend: Int, divisor: Int, places = 0): number {
  if (divisor === 1) return unitsToNumber(dividend, places);
  const digits = String(divisor).length + QUOTIENT_DIGITS;
  return unitsToNumber(quotient(shifted(dividend, digits), divisor), digits + places);
}

function commonDivisor(values: Ints): Int {
  let divisor: Int = 0;
  for (let k = 0; k < values.length && divisor !== 1; k++) divisor = greatestCommonDivisor(divisor, values[k]);
  return divisor;
}

/** Each value, divided exactly and then multiplied. */
function rescaled(values: Ints, divisor: Int, factor: Int): Ints {
  return tabulate(values.length, (k) => multiply(divisor > 1 ? quotient(values[k], divisor) : values[k], factor));
}

function isFloat32({ supplies, demands }: TransportInstance): boolean {
  const signed = [...Array.from(supplies), ...Array.from(demands, (own) => -own)];
  const isTyped = supplies instanceof Float32Array && demands instanceof Float32Array;
  return missesByFloat32Rounding(isTyped ? new Float32Array(signed as number[]) : signed);
}

/**
 * Sides that must be scaled to one total are each multiplied by the other's. That is also done to floating totals that miss each
 * other only by rounding, if every pair is allowed.
 */
export function exactAmounts(instance: TransportInstance, isComplete: boolean): Amounts {
  const { supplies, demands, normalize, balance, surplus, partial } = instance;
  const amountPlaces = exactPlaces([supplies, demands]);
  const places = amountPlaces ?? placesOfAll([supplies, demands]);
  const supply = columnToUnits(supplies, places);
  const demand = columnToUnits(demands, places);
  const offered = sum(supply);
  const wanted = sum(demand);
  if (normalize && (offered === 0 || wanted === 0))
    refuseAt(offered === 0 ? "supplies" : "demands", "expected a sum above 0 to scale to 1, found 0");
  const lesser = offered < wanted ? offered : wanted;
  const target = normalize ? toUnits(1, places) : lesser;
  const isEven = offered === target && wanted === target;
  const apart = isEven ? 0 : ratio(absolute(subtract(offered, wanted)), add(offered, wanted));
  const mustMeet = !partial && !(surplus && offered > wanted);
  const isRounding = amountPlaces === undefined && isComplete && mustMeet && apart <= movableShare(instance) / 2;
  const isAsked =
    normalize || balance || (!isEven && balance === undefined && !surplus && !partial && isFloat32(instance));
  const isScaled = !isEven && (isAsked || isRounding);

  const unitsOf = (amount: Int, numerator: Int, denominator: Int): Int =>
    numerator === 0
      ? 0
      : quotient(
          shifted(multiply(toUnits(amount, placesOf(amount)), denominator), places - placesOf(amount)),
          numerator,
        );
  if (!isScaled && amountPlaces !== undefined)
    return {
      supply,
      demand,
      amountPlaces,
      written: (units) => toDecimal(units, places),
      unitsOf: (amount) => unitsOf(amount, 1, 1),
    };
  const ofSupply = commonDivisor(supply);
  const ofDemand = commonDivisor(demand);
  const ofBoth = greatestCommonDivisor(ofSupply, ofDemand);
  const scaled = isScaled && target !== 0;
  const supplyTotal = scaled ? quotient(offered, ofSupply) : 0;
  const demandTotal = scaled ? quotient(wanted, ofDemand) : 0;
  const shared = greatestCommonDivisor(supplyTotal, demandTotal) || 1;
  // A unit is numerator / denominator × 10^-places.
  const numerator = isScaled ? target : ofBoth;
  const denominator = scaled ? multiply(supplyTotal, quotient(demandTotal, shared)) : 1;
  return {
    supply: isScaled ? rescaled(supply, ofSupply, quotient(demandTotal, shared)) : rescaled(supply, ofBoth, 1),
    demand: isScaled ? rescaled(demand, ofDemand, quotient(supplyTotal, shared)) : rescaled(demand, ofBoth, 1),
    written: (units) => ratio(multiply(units, numerator), denominator, places),
    unitsOf: (amount) => unitsOf(amount, numerator, denominator),
    miss: { share: CONVERSION_ERROR + (isScaled && !isAsked ? 2.01 * apart : 0), units: 0 },
  };
}

/** Takes an excess off the amounts, in proportion to them. */
function lowered(amounts: Ints, excess: number): Ints {
  const share = excess / Number(sum(amounts));
  let rest = excess;
  return Array.from(amounts, (amount) => {
    const part = Math.min(rest, Math.ceil(share * Number(amount)));
    rest -= part;
    return subtract(amount, part);
  });
}

/** The amounts, rounded so that their totals have so many bits; unless they have no more, or the smallest would lose too much. */
export function roundedAmounts(exact: Amounts, bits: number, movable: number): Amounts | undefined {
  const offered = sum(exact.supply);
  const wanted = sum(exact.demand);
  const shift = BigInt((offered > wanted ? offered : wanted).toString(2).length - bits);
  if (!exact.miss || shift <= 0) return undefined;
  const half = BigInt(1) << (shift - BigInt(1));
  const least = half * BigInt(Math.ceil(4 / movable));
  const unit = Number(exact.written(half + half));
  const isCoarse = (side: Ints): boolean => Array.prototype.some.call(side, (own: Int) => own > 0 && own < least);
  if (!(unit > 1e-290 && unit < 1e280) || isCoarse(exact.supply) || isCoarse(exact.demand)) return undefined;
  const rounded = (side: Ints): Ints => tabulate(side.length, (k) => narrow((BigInt(side[k]) + half) >> shift));
  const supply = rounded(exact.supply);
  const demand = rounded(exact.demand);
  const excess = offered === wanted ? Number(subtract(sum(supply), sum(demand))) : 0;
  const count = supply.length + demand.length;
  return {
    supply: excess > 0 ? lowered(supply, excess) : supply,
    demand: excess < 0 ? lowered(demand, -excess) : demand,
    written: (units) => Number(units) * unit,
    unitsOf: (amount) => narrow(BigInt(Math.round(Math.min(Number(amount) / unit, 2 ** bits)))),
    miss: { share: exact.miss.share + Math.abs(excess) / 2 ** (bits - 1), units: 1.5 },
    roundedOff: count / 2 + Math.abs(excess),
  };
}

/** Neumaier's sum, which keeps what each addition rounds off. */
function totalOf(values: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let k = 0; k < values.length; k++) {
    const next = total + values[k];
    lost += total >= values[k] ? total - next + values[k] : values[k] - next + total;
    total = next;
  }
  return total + lost;
}

/** The amounts as fractions with one total, for a method that can take those; unless they are exact, or the totals are not to be equal. */
export function fractionalAmounts(instance: TransportInstance): Amounts | undefined {
  const { supplies, demands, normalize, balance } = instance;
  if (Array.isArray(supplies) || Array.isArray(demands)) return undefined;
  const supply = new Float64Array(supplies as ArrayLike<number>);
  const demand = new Float64Array(demands as ArrayLike<number>);
  const offered = totalOf(supply);
  const wanted = totalOf(demand);
  const target = normalize ? 1 : Math.min(offered, wanted);
  const apart = Math.abs(offered - wanted) / (offered + wanted);
  const isExact = exactPlaces([supplies, demands]) !== undefined;
  const isScaled =
    (normalize || balance) && Math.max(Math.abs(offered - target), Math.abs(wanted - target)) > 1e-9 * target;
  const isOrdinary = [offered, wanted].every((total) => total > 1e-100 && total < ROUND_TRIP);
  if (!isOrdinary || !(isScaled || (!isExact && apart <= movableShare(instance) / 2))) return undefined;
  for (let row = 0; row < supply.length; row++) supply[row] *= target / offered;
  for (let column = 0; column < demand.length; column++) demand[column] *= target / wanted;
  const share = CONVERSION_ERROR + (normalize || balance ? 0 : 2.01 * apart);
  return { supply, demand, written: Number, miss: { share, units: 0 } };
}
