// Six entities of 60 columns that all refer to each other, as those of an ORM do.
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Columns = Record<`text${0 | 1 | 2}${Digit}`, string> &
  Record<`count${0 | 1}${Digit}`, number> &
  Record<`flag${Exclude<Digit, 0 | 1>}`, boolean>;

interface Entity extends Columns {
  id: string;
  secret: string;
  user: User;
  team: Team;
  parent: Page | null;
  users: User[];
  groups: Group[];
  shares?: Share[];
  events: Event[];
}

export interface User extends Entity {
  email: string;
}
export interface Team extends Entity {
  domain: string;
}
export interface Page extends Entity {
  title: string;
}
export interface Group extends Entity {
  name: string;
}
export interface Share extends Entity {
  url: string;
}
export interface Event extends Entity {
  verb: string;
}
