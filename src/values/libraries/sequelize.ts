import type { Library } from '../shape';

export const sequelize: Library = (sample, shapeOf) =>
  '_previousDataValues' in sample ? (row) => shapeOf(row.dataValues) : undefined;
