import type { Library } from '../shape';
import { bson } from './bson';
import { immutable } from './immutable';
import { luxon } from './luxon';
import { mikroOrm } from './mikro-orm';
import { mobx } from './mobx';
import { mongoose } from './mongoose';
import { protobufjs } from './protobufjs';
import { sequelize } from './sequelize';
import { typeorm } from './typeorm';

/**
 * The libraries whose objects no general rule reads right. Each goes by a mark of its own: a rule
 * such as "trust `toJSON`" would skip the fields that a user's DTO hides.
 */
export const LIBRARIES: readonly Library[] = [
  bson,
  immutable,
  luxon,
  mikroOrm,
  mobx,
  mongoose,
  protobufjs,
  sequelize,
  typeorm,
];
