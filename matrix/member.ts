export class Member {
  constructor(
    private readonly name: string,
    protected readonly pin: string,
  ) {}

  get label(): string {
    return this.name.toUpperCase();
  }
}
