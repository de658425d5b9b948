/** The bytes of the heap and of all buffers that a collection cannot free. */
export async function liveBytes() {
  // Buffers are freed in the background, a little after a collection.
  for (let pass = 0; pass < 4; pass++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
