import { mat4 } from 'gl-matrix';

type Argument = number | readonly number[] | Record<string, number> | mat4;

/** One matrix made by gl-matrix, with the calls that made it. The text is written by the call itself, so it is true. */
export class Recipe {
  readonly matrix: mat4 = mat4.create();
  readonly calls: string[] = [];
  readonly notes: string[] = [];
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  private print(value: Argument): string {
    if (value === this.matrix) return this.name;
    if (typeof value === 'number') return String(Number(value.toPrecision(7)));
    if (Array.isArray(value)) return `[${value.map((entry) => this.print(entry)).join(', ')}]`;
    return `{ ${Object.entries(value)
      .map(([key, entry]) => `${key}: ${this.print(entry)}`)
      .join(', ')} }`;
  }

  call<Arguments extends unknown[]>(
    name: string,
    run: (out: mat4, ...rest: Arguments) => unknown,
    ...rest: Arguments
  ): void {
    const printed = [this.name, ...rest.map((value) => this.print(value as Argument))];
    this.calls.push(`mat4.${name}(${printed.join(', ')})`);
    run(this.matrix, ...rest);
  }

  /** Multiplies from the left, by a scale and then a translation. */
  thenScale(factors: [number, number, number], offset: [number, number, number] = [0, 0, 0]): void {
    const factor = new Recipe('M');
    if (offset.some(Boolean)) {
      factor.call('fromTranslation', mat4.fromTranslation, offset);
      factor.call('scale', mat4.scale, factor.matrix, factors);
    } else factor.call('fromScaling', mat4.fromScaling, factors);
    this.multiply(factor, this);
  }

  /** Becomes a · b, where one of the two is this recipe. */
  multiply(a: Recipe, b: Recipe): void {
    this.calls.push(...(a === this ? b : a).calls, `mat4.multiply(${this.name}, ${a.name}, ${b.name})`);
    mat4.multiply(this.matrix, a.matrix, b.matrix);
  }
}
