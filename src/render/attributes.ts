/** Feeds consecutive attribute locations from the bound buffer, in which their floats are interleaved. */
export function interleave(
  gl: WebGL2RenderingContext,
  firstLocation: number,
  sizes: number[],
  perInstance: boolean,
): void {
  const stride = 4 * sizes.reduce((sum, size) => sum + size);
  let offset = 0;
  sizes.forEach((size, index) => {
    gl.enableVertexAttribArray(firstLocation + index);
    gl.vertexAttribPointer(firstLocation + index, size, gl.FLOAT, false, stride, offset);
    gl.vertexAttribDivisor(firstLocation + index, Number(perInstance));
    offset += 4 * size;
  });
}

/** Vectors end to end, for a uniform array. `Array.prototype.flat` is many times slower. */
export const endToEnd = (vectors: readonly (readonly number[])[]): number[] => ([] as number[]).concat(...vectors);
