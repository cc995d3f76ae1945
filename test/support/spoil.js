import { expect } from "vitest";
import { spoiled } from "./seeded.js";

/** The checker accepts the result, and none that has another value or lacks one of the `needed` fields. */
export function expectProved(check, result, needed) {
  expect(check(result)).toEqual({ ok: true });
  if (result.status !== "optimal") return;
  for (const step of [-1, 1]) {
    const value = result.value + step * (1 + Math.abs(result.value));
    expect(check({ ...result, value, exact: undefined }).ok).toBe(false);
  }
  for (const field of needed) expect(check(spoiled(result, (copy) => delete copy[field])).ok, field).toBe(false);
}
