// Six entities of 60 columns that all refer to each other.
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

interface Entity
  extends
    Record<`text${0 | 1 | 2 | 3}${Digit}`, string>,
    Record<`count${0 | 1}${Digit}`, number | null> {
  id: string;
}

interface User extends Entity {
  team: Team | null;
  page: Page | null;
  event: Event | null;
  groups: Group[];
}
interface Team extends Entity {
  owner: User | null;
  home: Page | null;
  group: Group | null;
  users: User[];
}
interface Group extends Entity {
  team: Team | null;
  owner: User | null;
  share: Share | null;
  users: User[];
}
interface Share extends Entity {
  page: Page | null;
  by: User | null;
  group: Group | null;
  events: Event[];
}
interface Event extends Entity {
  actor: User | null;
  page: Page | null;
  share: Share | null;
  teams: Team[];
}
export interface Page extends Entity {
  user: User;
  team: Team | null;
  share: Share | null;
  events: Event[];
}
