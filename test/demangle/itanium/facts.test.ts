import { expect, test } from 'vitest';
import { tryDemangle } from '../../../src/demangle/library';

// name | crate | namespace | base | kind | variant
const FACTS = `
_Z3buyi | | | buy | function
_ZL5total | | | total | data
_ZN4shop5countB5cxx11E | shop | shop | count | data
_ZNSt6vectorIiSaIiEE9push_backERKi | std | std::vector | push_back | function
_ZNSt3__13mapIicE4findIiEEvT_ | std | std::__1::map | find | function
_ZNSs6appendERKSs | std | std::basic_string | append | function
_ZSt4sortIPiEvT_S1_ | std | std | sort | function
_ZN12_GLOBAL__N_13Job3runEv | (anonymous namespace) | (anonymous namespace)::Job | run | function
_ZN4shop12_GLOBAL__N_13runEv | shop | shop::(anonymous namespace) | run | function
_ZN1sW4shop1W1fEv | s | s::W | f | function
_ZN1KIiEF2frES0_Q1CIT_E | K | K | fr | function
_ZN4shop3BoxIiEC1Ev | shop | shop::Box | Box | constructor | complete
_ZN4shop4CartC2B1cIdEET_ | shop | shop::Cart | Cart | constructor | base
_ZN4shop4CartC3Ev | shop | shop::Cart | Cart | constructor | allocating
_ZN4shop4CartC4Ev | shop | shop::Cart | Cart | constructor | unified
_ZN4shop4CartC5Ev | shop | shop::Cart | Cart | constructor | comdat
_ZN4shop4CartCI24BaseEi | shop | shop::Cart | Cart | constructor | base
_ZN4shop4CartD0Ev | shop | shop::Cart | ~Cart | destructor | deleting
_ZNSdD1Ev | std | std::basic_iostream | ~basic_iostream | destructor | complete
_ZN4shop4CartD2Ev.cold | shop | shop::Cart | ~Cart | destructor | base
_ZN4shop4CartD4Ev | shop | shop::Cart | ~Cart | destructor | unified
_ZN4shop4CartD5Ev | shop | shop::Cart | ~Cart | destructor | comdat
_ZN4shop4CartltIiEEbT_ | shop | shop::Cart | operator< | operator
_ZN4shop4CartcvSt6vectorIiEEv | shop | shop::Cart | operator std::vector | operator
_Znwm | | | operator new | operator
_ZN4shopli3_kgEy | shop | shop | operator"" _kg | operator
_ZZN4shop3buyIiEEvT_ENKUliE0_clEi | shop | shop::buy::'lambda0' | operator() | closure
_ZZN4shop3buyEvENK3$_0clEv | shop | shop::buy::$_0 | operator() | closure
_ZZN4shop3buyEvEN3$_08__invokeEv | shop | shop::buy::$_0 | __invoke | closure
_ZZN4shop3buyEvEN3$_03runEv | shop | shop::buy::$_0 | run | function
___ZN4shop3buyEv_block_invoke | shop | shop::buy | 'block-literal' | closure
_ZZN4shop3buyEvE5calls | shop | shop::buy | calls | data
_ZZ4mainE5calls | | main | calls | data
_ZGVZN4shop3buyEvE5calls | shop | shop::buy | calls | guard
_ZGRN4shop4lastE_ | shop | shop | last | data
_ZTWN4shop4cartE | shop | shop | cart | thread-local
_ZTVN4shop3BoxIiEE | shop | shop::Box | vtable | vtable
_ZTV4Cart | Cart | Cart | vtable | vtable
_ZTCN4shop4CartE0_So | shop | shop::Cart | construction vtable | vtable
_ZTIPKN4shop4CartE | shop | shop::Cart | typeinfo | type-info
_ZTSi | | int | typeinfo name | type-info
_ZTIFviE | | | typeinfo | type-info
_ZThn16_N4shop4Cart3addEi | shop | shop::Cart | add | thunk
_ZTv0_n24_N4shop4CartD0Ev | shop | shop::Cart | ~Cart | thunk | deleting
_ZGTtN4shop4CartC1Ev | shop | shop::Cart | Cart | constructor | complete
_ZTAXtlN4shop1PELi1EEE | shop | shop::P | template parameter object | data
_GLOBAL__sub_I_cart.cpp | | | global constructors | function
_GLOBAL__sub_I__ZN4shop5countE | shop | shop::count | global constructors | function
`;

test.each(FACTS.trim().split('\n'))('%s', (row) => {
  const [name, crate, namespace, base, kind, variant = null] = row
    .split('|')
    .map((cell) => cell.trim() || null);
  expect(tryDemangle(name)).toMatchObject({ crate, namespace, base, kind, variant });
});
