export const OFFERED = {
  machines: [{ name: 'mace' }, { name: 'isc' }],
  extensions: [{ name: 'for' }, { name: 'power' }],
  registers: { min: 4, max: 31 },
};
