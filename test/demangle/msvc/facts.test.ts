import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';
import { factRows } from '../fact-rows';

const FACTS = factRows(`
?buy@shop@@YAXH@Z | shop | shop | buy | function
?log@@YAHPEBDZZ | | | log | function
?Pay@?QITill@bank@@Cart@shop@@UEAAXH@Z | shop | shop::Cart | Pay | function
?count@shop@@3HA | shop | shop | count | data
??$pick@H@?$Box@N@shop@@QEAAXXZ | shop | shop::Box | pick | function
??0?$Box@H@shop@@QEAA@XZ | shop | shop::Box | Box | constructor
??1Cart@shop@@UEAA@XZ | shop | shop::Cart | ~Cart | destructor
??_GCart@shop@@UEAAPEAXI@Z | shop | shop::Cart | ~Cart | destructor | deleting
??_DCart@shop@@QEAAXXZ | shop | shop::Cart | ~Cart | destructor | complete
??4Cart@shop@@QEAAAEAV01@$$QEAV01@@Z | shop | shop::Cart | operator= | operator
??BCart@shop@@QEBA_NXZ | shop | shop::Cart | operator bool | operator
??__K_km@shop@@YAOO@Z | shop | shop | operator ""_km | operator
??R<lambda_1>@?0??buy@shop@@YAXH@Z@QEBA?A?<auto>@@XZ | shop | shop::buy::<lambda_1> | operator() | closure
??R<lambda_0123456789abcdef0123456789abcdef>@@QEBA@XZ | | <lambda> | operator() | closure
?calls@?1??buy@shop@@YAXH@Z@4HA | shop | shop::buy | calls | data
?calls@?1??main@@YAHXZ@4HA | | main | calls | data
?$TSS0@?1??buy@shop@@YAXH@Z@4HA | shop | shop::buy | $TSS0 | guard
??_B?1??buy@shop@@YAXH@Z@51 | shop | shop::buy | guard | guard
?run@Job@?A0x1a2b3c4d@@QEAAXXZ | (anonymous namespace) | (anonymous namespace)::Job | run | function
??_7Cart@shop@@6BBase@1@@ | shop | shop::Cart | vtable | vtable
??_8Cart@shop@@7B@ | shop | shop::Cart | vbtable | vtable
??_9Cart@shop@@$B7AA | shop | shop::Cart | vcall | thunk
?price@Item@shop@@W7EAAHXZ | shop | shop::Item | price | thunk
??_R0?AVCart@shop@@@8 | shop | shop::Cart | typeinfo | type-info
??_R0PEAH@8 | | | typeinfo | type-info
??_R1A@?0A@EA@Cart@shop@@8 | shop | shop::Cart | base class descriptor | type-info
??_R4Cart@shop@@6B@ | shop | shop::Cart | complete object locator | type-info
.?AU?$Box@H@shop@@ | shop | shop::Box | typeinfo name | type-info
??__Ecount@shop@@YAXXZ | shop | shop | count | function
??_C@_05ABCDEFGH@hello?$AA@ | | | string literal | data
?dtor$2@?0??buy@shop@@YAXH@Z@4HA | shop | shop::buy | dtor$2 | function
$cppxdata$?buy@shop@@YAXH@Z | shop | shop | buy | metadata
__imp_?buy@shop@@YAXH@Z | shop | shop | buy | function
`);

test.each(FACTS)('%s', (name, facts) => {
  expect(tryDemangle(name)).toMatchObject({ language: 'c++', ...facts });
});
