/** Stands in for node.ts in a bundle for browsers, which have none of it. */

export function platformBytes(): undefined {}
export function platformCrc32(): undefined {}
export function platformIndexOf(): undefined {}
export function platformIndexOfPrefix(): undefined {}
export function platformLastIndexOf(): undefined {}
export function platformText(): undefined {}
export function platformUtf8(): undefined {}
export function readNodeStream(): undefined {}
