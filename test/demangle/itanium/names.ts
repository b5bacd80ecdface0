/** Each line is a mangled name, a space and its text. */
function rows(lines) {
  return lines
    .trim()
    .split('\n')
    .map((line) => /(\S+) (.*)/.exec(line).slice(1));
}

const SCOPES = rows(String.raw`
_Z3buyv buy()
_ZL5totali total(int)
_ZN4shop5countE shop::count
_ZNK4shop4Cart4sizeEv shop::Cart::size() const
_ZNVKO4shop4Cart4takeEv shop::Cart::take() const volatile &&
_ZNR4shop4Cart4peekEv shop::Cart::peek() &
_ZN12_GLOBAL__N_13Job3runEv (anonymous namespace)::Job::run()
_ZSt4sortPiS_ std::sort(int*, int*)
_ZNSt6vectorIiSaIiEE9push_backERKi std::vector<int, std::allocator<int>>::push_back(int const&)
_ZNSs6appendERKSs std::string::append(std::string const&)
_ZNSsC1Ev std::basic_string<char, std::char_traits<char>, std::allocator<char>>::basic_string()
_ZNSdD0Ev std::basic_iostream<char, std::char_traits<char>>::~basic_iostream()
_Z4copyRSiRSo copy(std::istream&, std::ostream&)
_ZNSbIwSt11char_traitsIwESaIwEE5clearEv std::basic_string<wchar_t, std::char_traits<wchar_t>, std::allocator<wchar_t>>::clear()
_ZN4shop4CartC1Ev shop::Cart::Cart()
_ZN4shop4CartC3ERKS0_ shop::Cart::Cart(shop::Cart const&)
_ZN4shop3BoxIiED2Ev shop::Box<int>::~Box()
_ZN2D1CI12B1Ei D1::D1(int)
_ZN1n6taggedB2v2Ev n::tagged[abi:v2]()
_ZN1n1GB1aB1bC2B1cIdEET_i n::G[abi:a][abi:b]::G[abi:c]<double>(double, int)
_ZDC3sb13sb2E [sb1, sb2]
_ZN1nDC2s32s4EE n::[s3, s4]
_ZN1sW4shopW4core1W1fEPS2_ s::W@shop.core::f(s::W@shop.core*)
_ZW4shopW4core1hS0_1GPS1_N1sS0_1WE h@shop.core(G@shop.core, G@shop.core*, s::W@shop.core)
_ZNW4shopW4core1ZIS0_1GE1fES3_S2_ Z@shop.core<G@shop.core>::f(Z@shop.core<G@shop.core>, G@shop.core)
_ZNH1X1fERS_i X::f(this X&, int)
_ZNH1X1gIRS_EEvOT_ void X::g<X&>(this X&)
_ZN4shopUt0_3runEv shop::'unnamed0'::run()
_ZZ3buyvE5calls buy()::calls
_ZZ3buyvE5calls_0 buy()::calls
_ZZ3buyvE5calls__12_ buy()::calls
_ZZ3buyvEs buy()::string literal
_ZZN1M1dEiiEd0_NKUlvE_clEv M::d(int, int)::'lambda'()::operator()() const
_ZZZN1M1dEiiEd_NKUlvE_clEvE1q M::d(int, int)::'lambda'()::operator()() const::q
_ZZ2uxvEN3$_1clEv ux()::$_1::operator()()
_Z6größei größ(long double, int)
`);

const OPERATORS = rows(String.raw`
_ZN1OplERKS_ O::operator+(O const&)
_ZN1OssERKS_ O::operator<=>(O const&)
_ZN1OawEv O::operator co_await()
_ZN1OcmEi O::operator,(int)
_ZN1OpmEi O::operator->*(int)
_ZN1OltIiEEvT_ void O::operator<<int>(int)
_ZN1XixEii X::operator[](int, int)
_ZN1OnaEm O::operator new[](unsigned long)
_ZdlPvm operator delete(void*, unsigned long)
_Zli2_ky operator"" _k(unsigned long long)
_ZN1Ov13fooEv O::operator foo()
_ZN1GcvbEv G::operator bool()
_ZN1GcvPT_IiEEv G::operator int*<int>()
_ZN1Gcv1LIJT_EEIiEEv G::operator L<int><int>()
`);

/** The arguments after a conversion operator's type can be the operator's. */
const CONVERSIONS = rows(String.raw`
_ZNK1ScvT_I1AIS2_IiEEEEv S::operator A<A<int>><A<A<int>>>() const
_ZN2TTcvT_IT0_EI1AS4_I1XEEEv TT::operator A<A<X>><A, A<X>>()
_ZN1McvMT_T0_I1XS4_EEv M::operator X X::*<X, X>()
_ZN2M2cvMT_S0_I1XEEv M2::operator X X::*<X>()
_ZN1RcvRAT0__T_I1XLi2EEEv R::operator X (&) [2]<X, 2>()
_ZN1VcvDv4_T_IfEEv V::operator float vector[4]<float>()
_ZN1QcvPU3AS1T_I1XEEv Q::operator X AS1*<X>()
_ZN1DcvP1XI1AIS3_IiEEEEv D::operator X*<A<A<int>>>()
_ZN1DcvP1AIiEEv D::operator A<int>*()
_ZN1EcvP1XIiTnN2IfIXeqstT_Li4EEE4typeELi0EEEv E::operator X*<int, 0>()
_ZN2StcvSsI1AIS1_IiEEEEv St::operator std::string<A<A<int>>>()
_ZN1Scvu6__bf16I1XEEv S::operator __bf16<X>()
`);

const SPECIAL = rows(String.raw`
_ZTVN4shop4CartE vtable for shop::Cart
_ZTT2D1 VTT for D1
_ZTC2D20_2D1 construction vtable for D1-in-D2
_ZTIPFv1AE typeinfo for void (*)(A)
_ZTSM1Ai typeinfo name for int A::*
_ZThn16_N4shop4Cart3addEi non-virtual thunk to shop::Cart::add(int)
_ZTv0_n32_N2D1D0Ev virtual thunk to D1::~D1()
_ZTch0_v0_n24_N2D11cEv covariant return thunk to D1::c()
_ZTWN1n2tlE thread-local wrapper routine for n::tl
_ZTHN1n2tlE thread-local initialization routine for n::tl
_ZGVZ3lamvE1a_0 guard variable for lam()::a
_ZGRN1n2rtE_ reference temporary for n::rt
_ZGRN1n2rtE0_ reference temporary for n::rt
_ZTAXtl1PLi1EEE template parameter object for P{1}
_ZGIW4shopW4coreWP4part initializer for module shop.core:part
___Z3blkv_block_invoke invocation function for block in blk()
___Z3blkv_block_invoke_2 invocation function for block in blk()
_ZZZ3blkvEUb_E1z blk()::'block-literal'::z
_ZZUb0_E1k 'block-literal'::k
_ZGTt2txv transaction clone for tx()
_ZGTn2txv non-transaction clone for tx()
_ZGA2txv hidden alias for tx()
_ZTF1A typeinfo fn for A
_ZGIW4shop__in_chrg guard variable for initializer for module shop
_GLOBAL__sub_I_cart.cpp global constructors keyed to cart.cpp
_GLOBAL__sub_I__Z3buyv global constructors keyed to buy()
_GLOBAL__D_main global destructors keyed to main
`);

const TYPES = rows(String.raw`
_Z1fwbcahstijlmxynofdegz f(wchar_t, bool, char, signed char, unsigned char, short, unsigned short, int, unsigned int, long, unsigned long, long long, unsigned long long, __int128, unsigned __int128, float, double, long double, __float128, ...)
_Z1fDdDeDfDhDiDsDuDn f(decimal64, decimal128, decimal32, half, char32_t, char16_t, char8_t, std::nullptr_t)
_Z1fDF16_DF32xDF16b f(_Float16, _Float32x, std::bfloat16_t)
_Z1fDAsDRmDSDAi f(short _Accum, unsigned long _Fract, _Sat _Accum)
_Z1fCdGf f(double complex, float imaginary)
_Z1fPrPVKi f(int const volatile* restrict*)
_Z1fPA3_A4_iRA_i f(int (*) [3][4], int (&) [])
_Z1fM1AKFvvOEPMS_iMS_A2_i f(void (A::*)() const &&, int A::**, int(A::*) [2])
_Z1fPFPA2_iiERA2_PFvvE f(int (* (*)(int)) [2], void (* (&) [2])())
_Z1fPDoFvvEPDwi1AEFvvE f(void (*)() noexcept, void (*)() throw(int, A))
_Z2neILb1EEvPDOT_EFvvE void ne<true>(void (*)() noexcept(true))
_Z2raIiERA2_T_S0_ int (&ra<int>(int)) [2]
_Z2rfIiEPFT_iES0_ int (*rf<int>(int))(int)
_Z2rpIFvvEEPT_v void (*rp<void ()>())()
_Z2crIRiEvT_OS1_ void cr<int&>(int&, int&)
_Z2cqIA2_iEvRKT_PVS1_ void cq<int [2]>(int const (&) [2], int volatile (*) [2])
_Z1fDv4_fDv8_p f(float vector[4], pixel vector[8])
_Z2biIiEvDB7_DU65_T_ void bi<int>(_BitInt(7), unsigned _BitInt(65), int)
_Z2bjILi9EEvDBT__ void bj<9>(_BitInt(9))
_Z2asPU3AS3iPU3AS1Ki as(int AS3*, int const AS1*)
_Z3blpU13block_pointerFiiE blp(int (int) block_pointer)
_Z1fPU11objcproto1P11objc_objectPU11objcproto1P1A f(id<P>, A<P>*)
_Z2btI2UEEvu14__remove_cvrefIT_E void bt<UE>(__remove_cvref(UE))
_Z2elI1AEvTsNT_1BETuNS1_1UETeNS1_1EE void el<A>(struct A::B, union A::U, enum A::E)
_Z2eiUa9enable_ifIXgtfL0p_Li1EEEi ei(int) [enable_if:(fp > 1)]
_Z1fIiEDcT_ decltype(auto) f<int>(int)
_Z1fIiEDk1CT_ C auto f<int>(int)
_Z1fIJidEEDyT_Li0Ev (int, double)...[0] f<int, double>()
_Z3nesPvU17pass_object_size0 nes(void* pass_object_size0)
_Z3nesPvU17pass_object_size0i nes(void* pass_object_size0, int)
_Z3txpPDxFvvE txp(void (*)() transaction_safe)
_Z2crIRiEvRKT_OS2_ void cr<int&>(int&, int&)
_Z2cqIFviEEvRKT_ void cq<void (int)>(void (&)(int))
`);

/** Where compilers disagree, Clang 22's name comes first, and then GCC's or Clang 16's. */
const VENDOR_TYPES = rows(String.raw`
_Z1gu6__bf16P1XS0_ g(__bf16, X*, X*)
_Z1gu6__mfp8P1XS0_u6__mfp8 g(__mfp8, X*, X*, __mfp8)
_Z1gu9__ieee128P1XS0_u9__ieee128 g(__ieee128, X*, X*, __ieee128)
_Z1gu14__rvv_int8m1_tP1XS0_u14__rvv_int8m1_t g(__rvv_int8m1_t, X*, X*, __rvv_int8m1_t)
_Z1gu11externref_tP1XS0_u11externref_t g(externref_t, X*, X*, externref_t)
_Z1gPu13__vector_quadP1XS1_S_ g(__vector_quad*, X*, X*, __vector_quad*)
_Z1gPu13__vector_quadP1XS2_S0_ g(__vector_quad*, X*, X*, __vector_quad*)
_Z1gu10__SVInt8_tP1XS1_S_ g(__SVInt8_t, X*, X*, __SVInt8_t)
_Z1gu10__SVInt8_tP1XS0_u10__SVInt8_t g(__SVInt8_t, X*, X*, __SVInt8_t)
_Z1hPu10__SVBool_tPKu10__SVBool_tP1XS5_ h(__SVBool_t*, __SVBool_t const*, X*, X*)
_Z1mPu6__bf16u10__SVInt8_tS_P1XS2_S0_ m(__bf16*, __SVInt8_t, __bf16*, X*, X*, __SVInt8_t)
_Z1mPu6__bf16u10__SVInt8_tS_P1XS1_u10__SVInt8_t m(__bf16*, __SVInt8_t, __bf16*, X*, X*, __SVInt8_t)
`);

const TEMPLATES = rows(String.raw`
_Z2k7I1KiEvT_IT0_E void k7<K, int>(K<int>)
_Z2k8ITtTpTyE1KEvv void k8<K>()
_Z2k9IcTnT_Lc97EEvv void k9<char, (char)97>()
_Z2f8IJicEE1LIJDpS0_IJT_DpS1_EEEEDpPS1_ L<L<int, int, char>, L<char, int, char>> f8<int, char>(int*, char*)
_Z2f8IJEE1LIJDpS0_IJT_DpS1_EEEEDpPS1_ L<> f8<>()
_Z3f11IJicEEvDpPFvT_E void f11<int, char>(void (*)(int), void (*)(char))
_Z1fIIicEEvDpT_ void f<int, char>(int, char)
_Z1fIiJEcEvv void f<int, char>()
_Z3f10IJLi1ELi2EEE1VIJXspgtT_Li1EEEES0_IJXspT_EEE V<(1 > 1), (2 > 1)> f10<1, 2>(V<1, 2>)
_Z2f5IJiiEE1VIJXsZT_EEEDpT_ V<sizeof...(int, int)> f5<int, int>(int, int)
_Z2f6IJiEE1VIJXsZfp_EEEDpT_ V<sizeof... (fp)> f6<int>(int)
_Z3f13IJiiEE1VIJXsPiDpT_EEEES2_ V<sizeof... (int, int, int)> f13<int, int>(int, int)
_Z1fILb0ELj1ELln2ELy3ELsn3EEvv void f<false, 1u, -2l, 3ull, (short)-3>()
_Z2ntIL2ECn1ELDnELPi0EEvv void nt<(EC)-1, nullptr, (int*)0>()
_Z2ntILf3f800000ELdbfb999999999999aELe4000a000000000000000EEvv void nt<0x1p+0f, -0x1.999999999999ap-4, 0xap-2L>()
_Z2ntILe0000000000004000a000000000000000EEvv void nt<0xap-2L>()
_Z2ntILDs97EEvv void nt<(char16_t)97>()
_Z2ntIXadL_ZNK1A1fEiEEEvv void nt<&A::f(int) const>()
_Z2nrIL_Z2giEEvv void nr<gi>()
_Z2ntIXadsoiL_Z2gaE8EEEvv void nt<&ga.<int at offset 8>>()
_Z2ntIXmcM1BiadL_ZN1A1xEE4EEEvv void nt<(int B::*)(&A::x)>()
_Z2npIXtl1PLi1EtlA4_cLc97ELc98EEadL_Z2giEEEEvv void np<P{1, "ab", &gi}>()
_Z2ntIXtl1Udi1bLi2EEEEvv void nt<U{.b = 2}>()
_Z2ntIXtlA9_idxLi1ELi2EdXLi3ELi5ELi7EEEEvv void nt<int [9]{[1] = 2, [3 ... 5] = 7}>()
_Z2fsIXtlA9_cLc34ELc10ELc1ELc49EEEEvv void fs<"\"\n\1""1">()
_Z2fsIXtlA3_cLc195ELc169EEEEvv void fs<"é">()
_Z2fsIXtlA3_cLcn61ELcn87EEEEvv void fs<char [3]{(char)-61, (char)-87}>()
_Z2fsIXtlA3_cLc255ELc97EEEEvv void fs<"\xFF""a">()
_Z3f10ITpTniJEEv1VIJXspT_EEE void f10<>(V<>)
_Z2k4ITpTk1CJiiEEvDpT_ void k4<int, int>(int, int)
_Z3runIZ6defineI4UnitEvPT_EUlvE_EvOS2_ void run<void define<Unit>(Unit*)::'lambda'()>(void define<Unit>(Unit*)::'lambda'()&&)
`);

const EXPRESSIONS = rows(String.raw`
_Z1fIiEDTplfp_mlfp0_fp_ET_S1_ decltype(fp + fp0 * fp) f<int>(int, int)
_Z1fIiEDTmlplfp_fp0_fp_ET_S1_ decltype((fp + fp0) * fp) f<int>(int, int)
_Z1fIiEDTmifp_mifp0_fp_ET_S1_ decltype(fp - (fp0 - fp)) f<int>(int, int)
_Z1fIiEDTaSqufp_fp0_fp_fp_ET_S1_ decltype((fp ? fp0 : fp) = fp) f<int>(int, int)
_Z1fIiEDTngngfp_ET_ decltype(-(-fp)) f<int>(int)
_Z1fIiEDTcmpp_fp_mmfp_ET_ decltype(++fp, fp--) f<int>(int)
_Z1fIiEDTgtfp_fp_ET_ decltype((fp > fp)) f<int>(int)
_Z1fIiE1VIXcl1ggtT_Li1EEEEv V<g(int > 1)> f<int>()
_Z1fIiEDTplstT_azfp_ES0_ decltype(sizeof (int) + alignof (fp)) f<int>(int)
_Z1fIiEDTcmtiT_nxfp_ES0_ decltype(typeid (int), noexcept (fp)) f<int>(int)
_Z1fIiEDTsclcvT_fp_ES0_ decltype(static_cast<long>((int)(fp))) f<int>(int)
_Z1fIiEDTcvT__EEv decltype((int)()) f<int>()
_Z1fIiEDTnw_T_pifp_EES0_ decltype(new int(fp)) f<int>(int)
_Z1fIiEDTgsdafp_ET_ decltype(::delete[] fp) f<int>(int)
_Z1fIiEDTqufp_twfp_trET_ decltype(fp ? throw fp : throw) f<int>(int)
_Z1fIiEDTplLA4_KcEfp_ET_ decltype("<char const [4]>" + fp) f<int>(int)
_Z1fI1AEDTcldtfp_1gIiELi1EEET_ decltype(fp.g<int>(1)) f<A>(A)
_Z1fI1AEDTixptfp_1yLi0EET_ decltype((fp->y)[0]) f<A>(A)
_Z1fI1AEDTcldtfp_dnT_EES1_ decltype(fp.~A()) f<A>(A)
_Z1fI1AEDTadsrT_onplEv decltype(&A::operator+) f<A>()
_Z1fI1AEDTtlT_Li1EilLi2ELi3EEEEv decltype(A{1, {2, 3}}) f<A>()
_Z1fI1AEDtsrNT_2InIiEE1vEv decltype(A::In<int>::v) f<A>()
_Z1fIiEDTclsr1AE1gfp_EET_ decltype(A::g(fp)) f<int>(int)
_Z1fIiEDTcp1gfp_EET_ decltype((g)(fp)) f<int>(int)
_ZN1A1fIiEEDTptfpT1xET_ decltype(this->x) A::f<int>(int)
_Z1fIiEDTu9__is_sameT_iEEv decltype(__is_same(int, int)) f<int>()
_Z1fIJiiEEDTfrplfp_EDpT_ decltype(((fp...) + ...)) f<int, int>(int, int)
_Z1fIJiiEEDTflaafp_EDpT_ decltype((... && (fp...))) f<int, int>(int, int)
_Z1fIJiiEEDTfLmlLi1Efp_EDpT_ decltype((1 * ... * (fp...))) f<int, int>(int, int)
_Z1fIJiiEEDTfRplfp_Li0EEDpT_ decltype(((fp...) + ... + 0)) f<int, int>(int, int)
_Z1fIJiiEEDTcl1gspplfp_Li1EEEDpT_ decltype(g(fp + 1...)) f<int, int>(int, int)
_Z1fIiEDTLUlT_E_EEv decltype([](int){...}) f<int>()
_Z1fIiEDTnw_T_piEEv decltype(new int()) f<int>()
_Z1fIiEDTgsnwadfp__T_ilfp_EES0_ decltype(::new(&fp) int{fp}) f<int>(int)
_Z1fI1AEDTcldsfp_adsrT_1fLi1EEES1_ decltype((fp.*&A::f)(1)) f<A>(A)
`);

const CONSTRAINTS = rows(String.raw`
_Z2k1ITk1CiEvT_ void k1<int>(int)
_Z2k5ITnDk1CLi1EEvv void k5<1>()
_ZN1KIiE1mEvQ1CIT_E K<int>::m() requires C<T>
_ZN1KIiEF2frES0_Q1CIT_E K<int>::friend fr(K<int>) requires C<T>
_Z2k3IiEvT_Qaa1CIS0_Eoo1DIS0_iEsr1nE1EIPS0_E void k3<int>(int) requires C<int> && (D<int, int> || n::E<int*>)
_Z2k3IiEvvQ1CIT_E void k3<int>() requires C<T>
_Z2k6IiEvT_QrqXplfp_Li1ER1CXfp_R1DIiET1LIJS0_EEE void k6<int>(int) requires requires { {fp + 1} -> C; {fp} -> D<int>; typename L<int>; }
_Z2c6IiEDTrQT__Xplfp_fL0p0_NT1LIJS0_EEQgtstS0_Li1EEES0_S0_ decltype(requires (int) { {fp + fp0} noexcept; typename L<int>; requires (sizeof (int) > 1); }) c6<int>(int, int)
_Z2k2IiQ1CIT_EEvS0_ void k2<int>(int)
_ZN1KIiEC2ITk1DIT_EdEES3_ K<int>::K<double>(double)
_ZN1KIiE1nIcEEvT_iQ1DIS2_TL0__E void K<int>::n<char>(char, int) requires D<T, TL0_>
`);

const LAMBDAS = rows(String.raw`
_ZZ3buyvENKUliE0_clEi buy()::'lambda0'(int)::operator()(int) const
_ZNK2glMUliE_clEi gl::'lambda'(int)::operator()(int) const
_ZZ3lamvENKUlT_E_clIiEEDaS_ auto lam()::'lambda'(auto)::operator()<int>(int) const
_ZZ3lamvENKUlDpT_E1_clIJiiEEEDaS0_ auto lam()::'lambda1'(auto...)::operator()<int, int>(int, int) const
_ZZ3lamvENKUlTyTniRAT0__T_E_clIiLi4EEEDaS1_ auto lam()::'lambda'<typename $T, int $N>($T (&) [$N])::operator()<int, 4>(int (&) [4]) const
_ZZ3lamvENKUlTpTyDpT_E_clIJiiEEEDaS0_ auto lam()::'lambda'<typename ...$T>($T...)::operator()<int, int>(int, int) const
_ZZ3lamvENKUlTtTyETyT_IT0_ET1_E_clI1KiiEEDaS1_S2_ auto lam()::'lambda'<template<typename $T> typename $TT, typename $T0>($TT<$T0>, auto)::operator()<K, int, int>(K<int>, int) const
_ZZ3lamvENKUlTk1CT_E_clIiEEDaS_Q1DIS_iE auto lam()::'lambda'<C $T>($T)::operator()<int>(int) const requires D<T, int>
_ZZ6defineI1AEvPT_ENKUlS0_S1_E_clIiEEDaS0_S1_ auto void define<A>(A*)::'lambda'(A, auto)::operator()<int>(A, int) const
_ZNK1xMUlTyTtTyTnTL0__EvE_clIi1XEEDav auto x::'lambda'<typename $T, template<typename $T0, $T0 $N> typename $TT>()::operator()<int, X>() const
_ZNK5outerMUlTyTtTnT_EvE_clIi1IEEDav auto outer::'lambda'<typename $T, template<$T $N> typename $TT>()::operator()<int, I>() const
_ZNK4deepMUlTtTyTtTnTL0__EEvE_clI2KKEEDav auto deep::'lambda'<template<typename $T, template<$T $N> typename $TT0> typename $TT>()::operator()<KK>() const
_ZZ2uxvENH3$_0clIS_EEiT_i int ux()::$_0::operator()<$_0>(this $_0, int)
_ZZ3buyvENUlvE_D2Ev buy()::'lambda'()::~'lambda'()
_ZN4shopUt_C2Ev shop::'unnamed'::'unnamed'()
`);

/** GCC's `sr`, inheriting constructors by Clang and by GCC, and `auto` as Apple's Clang counts it. */
const DIALECTS = rows(String.raw`
_Z3e35IiEDTclsr1A1gfp_EET_S2_ decltype(A::g(fp)) e35<int>(int, int)
_Z3e37IiEDtsrN1A2InIT_EE1vES2_S2_ decltype(A::In<int>::v) e37<int>(int, int)
_ZN1DCI2N1n1BEEPNS0_1XEPNS0_1YES2_ D::D(n::X*, n::Y*, n::X*)
_ZN1DCI2N1n1BEERNS0_1XES3_ D::D(n::X&, n::X&)
_ZN1DCI5N1n1BEEPNS0_1XEPNS0_1YES3_ D::D(n::X*, n::Y*, n::X*)
_ZN1DCI2N1n1BEINS0_1XEEEPT_S3_i D::D<n::X>(n::X*, n::X*, int)
_ZN1DCI2N1n1BEINS0_1XEEEPT_S5_i D::D<n::X>(n::X*, n::X*, int)
_ZN1FCI21GIN1n1YEEEPT_S3_ F::F<n::Y>(n::Y*, n::Y*)
_ZN1HIiECI21GIN1n1YEEEPT_S6_ H<int>::H<n::Y>(n::Y*, n::Y*)
_Z2apIN1n1XEEDaPT_S4_ auto ap<n::X>(n::X*, n::X*)
_ZN1AIZ1fIiEDa1PIT_EE1LS2_IcEE1gEv A<auto f<int>(P<int>)::L, P<char>>::g()
`);

/** Lambdas in the initializer of a variable, each by Clang and then by GCC 12. */
const VARIABLES = rows(String.raw`
_ZNK3twoMUlP1XP1YE_clES1_S3_ two::'lambda'(X*, Y*)::operator()(X*, Y*) const
_ZNK3twoMUlP1XP1YE_clES0_S2_ two::'lambda'(X*, Y*)::operator()(X*, Y*) const
_ZNK4lessMUlRK1XS2_E_clES2_S2_ less::'lambda'(X const&, X const&)::operator()(X const&, X const&) const
_ZNK4lessMUlRK1XS1_E_clES1_S1_ less::'lambda'(X const&, X const&)::operator()(X const&, X const&) const
_Z4sortIP1XN3twoMUlS1_P1YE_EEvT_S6_T0_ void sort<X*, two::'lambda'(X*, Y*)>(X*, X*, two::'lambda'(X*, Y*))
_Z4sortIP1XN3twoMUlS1_P1YE_EEvT_S5_T0_ void sort<X*, two::'lambda'(X*, Y*)>(X*, X*, two::'lambda'(X*, Y*))
`);

export const NAMES = [
  SCOPES,
  OPERATORS,
  CONVERSIONS,
  SPECIAL,
  TYPES,
  VENDOR_TYPES,
  TEMPLATES,
  EXPRESSIONS,
  CONSTRAINTS,
  LAMBDAS,
  DIALECTS,
  VARIABLES,
].flat();
