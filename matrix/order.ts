export interface OrderDto {
  id: number;
  paidAt?: Date;
  lines: { sku: string; note?: string }[];
}
