export function hasPostalAddress(address) {
  expect(address.zip).toMatch(/^\d{4}$/);
}
