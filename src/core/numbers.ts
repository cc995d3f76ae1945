/** Numbers as a caller gives them. A double stands for the shortest decimal that reads back as it, so 0.1 is one tenth. */
export type Numbers = ArrayLike<number | bigint>;

/** An exact result: a number if a double stands for it, and else its digits. */
export type Decimal = number | string;
export type Decimals = ArrayLike<Decimal>;
