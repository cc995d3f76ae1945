// The oracles count in bigints, on the decimals that doubles print as. One unit is 10^-PLACES.
const PLACES = 350;

export function units(value) {
  const [, minus, whole, fraction = "", exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(value));
  return BigInt(minus + whole + fraction) * 10n ** BigInt(PLACES - fraction.length + Number(exponent));
}

export const ONE = units(1);
export const size = (value) => (value < 0n ? -value : value);
