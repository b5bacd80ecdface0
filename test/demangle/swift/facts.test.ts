import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';
import { factRows } from '../fact-rows';

const FACTS = factRows(`
$s4shop3runyyF | shop | shop | run | function
$s4shop4CartV3add_5countyAA4ItemV_SitFZ | shop | shop.Cart | add | function
$s4shop4Cart5_A1B2LLV4open5_C3D4LLyyF | shop | shop.Cart | open | function
$s4shop4CartV5totalSdvg | shop | shop.Cart | total | accessor
$s4shop4CartV5totalSdvpZ | shop | shop.Cart | total | data
$s4shop4CartV2atS2i_tcig | shop | shop.Cart | subscript | accessor
$s4shop4CartV2eeoiySbAC_ACtFZ | shop | shop.Cart | == | operator
$s4shop5StoreCACycfC | shop | shop.Store | init | constructor | allocating
$s4shop5StoreCACyc5_A1B2Llfc | shop | shop.Store | init | constructor
$s4shop5StoreC4tillEACycfC | till | shop.Store | init | constructor | allocating
$s4shop4CartVACycfC | shop | shop.Cart | init | constructor
$s4shop5StoreCfD | shop | shop.Store | deinit | destructor | deleting
$s4shop5StoreCfd | shop | shop.Store | deinit | destructor
$s4shop3runyyFySicfU0_ | shop | shop.run | closure #2 | closure
$s4shop3runyyF5LocalL0_V1xSivg | shop | shop.run.Local | x | accessor
$s4shop3run5timesySi_tFfA_ | shop | shop.run | default argument 0 | function
$sSS4shopE5titleSSvg | shop | Swift.String | title | accessor
$sSo8NSObjectC4shopE3BoxV4tillE4openyyF | till | __C.NSObject.Box | open | function
$s4shop3BoxV3LidVySi_SSGN | shop | shop.Box.Lid | metadata | metadata
$s4shop4CartVMa | shop | shop.Cart | metadata accessor | metadata
$sSi_SStMD | | | metadata cache | metadata
$s4shop6Priced_pMD | shop | shop.Priced | metadata cache | metadata
$s4shop4CartVwxx | shop | shop.Cart | destroy | witness
$s4shop4CartVWOh | shop | shop.Cart | outlined destroy | function
$sSi4shop6PricedAAWP | shop | Swift.Int | witness table | witness
$sSi4shop6PricedAAMcMK | shop | Swift.Int | conformance descriptor | metadata
$sS2i4shop6PricedAAWl | shop | Swift.Int | witness table accessor | witness
$sSi4shop6PricedA2aBP5priceSdvgTW | shop | Swift.Int | price | witness
$s4Unit4shop6PricedPTl | shop | shop.Priced | Unit | metadata
$s4shop5StoreCACycfCTq | shop | shop.Store | init | metadata
$s4shop4bodyQrvpQOMQ | shop | shop | body | metadata
$s4shop4CartV5cache5_A1B2LL_WZ | shop | shop.Cart | cache | function
$s4shop4CartV5cache_Wz | shop | shop.Cart | cache | guard
$s4shop3runyyFTo | shop | shop | run | thunk
$s4shop3runyyFyycfU_TATm | shop | shop.run | closure #1 | thunk
$s4shop3SubC3runyyFAA4BaseCADyyFTV | shop | shop.Sub | run | thunk
$sIeg_Ieg_TR | | | reabstraction thunk | thunk
$sTA | | | thunk | thunk
$s4shop3runyyYaFTY0_ | shop | shop | run | function
$s4shop3runyyYaFTu | shop | shop | run | data
$sSa6appendyyxnF4shop4CartV_Tg5 | Swift | Swift.Array | append | function
$s4shop5StoreCACycfCTf4d_n | shop | shop.Store | init | constructor | allocating
@__swiftmacro_4shop3runyyF3logfMf0_ | shop | shop.run | log |
_symbolic _____Sg 4shop4CartV | shop | shop.Cart | reflection | metadata
symbolic Si | Swift | Swift.Int | reflection | metadata
symbolic $s4shop6PricedP | shop | shop.Priced | reflection | metadata
symbolic B1 | | | reflection | metadata
_associated conformance 4shop4CartVSHAASQ | shop | shop.Cart | reflection | metadata
_TtCV4shop4CartP5_A1B27Storage | shop | shop.Cart | Storage |
_TFE4shopSSg5titleSS | shop | Swift.String | title | accessor
_TTWSi4shop6PricedS_FS0_g5priceSd | shop | Swift.Int | price | witness
`);

test.each(FACTS)('%s', (name, facts) => {
  expect(tryDemangle(name)).toMatchObject({ language: 'swift', ...facts });
});
