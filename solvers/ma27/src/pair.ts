/** Solves with a 2 x 2 pivot [first, coupling; coupling, second], in units of the coupling so that nothing overflows. */
export class PairSolver {
  /** The latest solution. */
  x = 0;
  y = 0;
  private first = 0;
  private second = 0;
  /** The determinant over the coupling. */
  private divisor = 1;

  use(first: number, coupling: number, second: number): void {
    this.first = first / coupling;
    this.second = second / coupling;
    this.divisor = this.first * second - coupling;
  }

  solve(upper: number, lower: number): void {
    this.x = (this.second * upper - lower) / this.divisor;
    this.y = (this.first * lower - upper) / this.divisor;
  }
}
