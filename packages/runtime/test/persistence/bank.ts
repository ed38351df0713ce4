import { entity } from './entity.ts';

export const Account = entity('Account', { balance: { type: 'Int' } });
export const Transfer = entity('Transfer', { entries: { type: 'List', target: 'Entry' } });
export const Entry = entity('Entry', { amount: { type: 'Int' }, account: { type: 'Reference', target: 'Account' } });

export const bank = [Account, Transfer, Entry];
