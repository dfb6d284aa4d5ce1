// The entities of a small application, in the styles that applications have.
abstract class ValueObject<Value> {
  constructor(protected readonly props: { value: Value }) {}
  get value() {
    return this.props.value;
  }
}
export class MemberId extends ValueObject<string> {}

export class Email {
  constructor(private readonly address: string) {
    if (!address.includes('@')) throw new Error('no address');
  }
  toJSON() {
    return this.address;
  }
}

export class Transfer {
  protected auditNote: string;
  constructor(private readonly props: { payerId: MemberId; payeeId: MemberId }) {}
  get payerId() {
    return this.props.payerId;
  }
  get payeeId() {
    return this.props.payeeId;
  }
}

class Person {
  constructor(
    private first: string,
    private last: string,
    private pin: string,
  ) {}
  get fullName() {
    return `${this.first} ${this.last}`;
  }
}
export { Person as User };

export default class Crate {
  constructor(readonly props: { serial: string }) {}
  get ref() {
    return this.props.serial;
  }
}

export class Sealed {
  #code = 'code';
  label: string;
  reveal() {
    return this.#code;
  }
}

abstract class Block<Props> {
  constructor(protected readonly props: Props) {}
  data() {
    return this.props;
  }
}
export class Note extends Block<{ text: string }> {}
export class Divider extends Block<{ style: 'solid' | 'dotted'; width?: number }> {}
