/** It has the name of a class in `domain.ts`. */
export class Transfer {
  constructor(private readonly route: string) {}
  describe() {
    return this.route;
  }
}
