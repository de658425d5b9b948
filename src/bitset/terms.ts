/** Which members an operation keeps: those that only the first set has, only the second, or both. */
import type { Terms } from "../core/bits/words.js";

export const keepsMine = (terms: Terms): boolean => terms.mine !== 0;

export const keepsTheirs = (terms: Terms): boolean => terms.theirs !== 0;

export const keepsCommon = (terms: Terms): boolean => (terms.both ^ terms.mine ^ terms.theirs) !== 0;
