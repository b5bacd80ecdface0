import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';
import { factRows } from '../fact-rows';

const FACTS = factRows(`
_Dmain | | | main | function
_D4shop3buyFiZv | shop | shop | buy | function
_D4shop5counti | shop | shop | count | data
_D4shop4till4Cart5totalMxFNdZd | shop | shop.till.Cart | total | accessor
_D4shop4Cart6__ctorMFiZCQwQt | shop | shop.Cart | this | constructor
_D4shop4Cart6__dtorMFZv | shop | shop.Cart | ~this | destructor
_D4shop4Cart8opEqualsMFiZb | shop | shop.Cart | opEquals | operator
_D4shop4Cart4openMFZv | shop | shop.Cart | open | function
_D4shop3buyFiZ9__lambda2FZv | shop | shop.buy | __lambda2 | closure
_D4shop3buyFiZ4__S15callsi | shop | shop.buy | calls | data
_D4shop__T4pickTiTAyaZQmFZv | shop | shop | pick | function
_D4shop__T3BoxTiZQh3getMFZi | shop | shop.Box | get | function
_DThn16_4shop4Cart5priceMFZi | shop | shop.Cart | price | thunk
_D4shop4Cart6__initZ | shop | shop.Cart | initializer | data
_D4shop4Cart6__vtblZ | shop | shop.Cart | vtable | vtable
_D4shop4Cart7__ClassZ | shop | shop.Cart | ClassInfo | type-info
_D4shop12__ModuleInfoZ | shop | shop | ModuleInfo | metadata
_D21TypeInfo_AS4shop4Item6__initZ | shop | shop.Item | TypeInfo | type-info
_D11TypeInfo_Ai6__initZ | object | TypeInfo_Ai | TypeInfo | type-info
`);

test.each(FACTS)('%s', (name, facts) => {
  expect(tryDemangle(name)).toMatchObject({ language: 'd', ...facts });
});
