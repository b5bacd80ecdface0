// Mangled names and their text. Together they use every kind of production.
export const NAMES = [
  // Prefixes
  ['$s4shop4CartV5totalSdvg', 'shop.Cart.total.getter : Swift.Double'],
  ['$s4shop4CartV3add_5countyAA4ItemV_SitF', 'shop.Cart.add(_: shop.Item, count: Swift.Int) -> ()'],
  ['$e4shop5resetyyF', 'shop.reset() -> ()'],
  ['$S4shop5resetyyF', 'shop.reset() -> ()'],
  ['_T04shop4CartV3addyAA4ItemV_Si5counttF', 'shop.Cart.add(_: shop.Item, count: Swift.Int) -> ()'],
  ['_T04shop4nameSQySSGvp', 'shop.name : Swift.String!'],

  // Identifiers and names
  ['$s4shop12ShoppingCartV0bC4ItemVN', 'type metadata for shop.ShoppingCart.ShoppingCartItem'],
  ['$s4shop12ShoppingCartV05emptyC0yyFZ', 'static shop.ShoppingCart.emptyCart() -> ()'],
  [
    '$s4shop12ShoppingCartV02myb4ListC0SivM.resume.0',
    'shop.ShoppingCart.myShoppingListCart.modify : Swift.Int with unmangled suffix ".resume.0"',
  ],
  ['$s4shop0012vergenza_JFayyF', 'shop.vergüenza() -> ()'],
  ['$s4shop009hBadpncBdyyF', 'shop.купить() -> ()'],
  ['$s4shop008go_mGICayyF', 'shop.🛒go() -> ()'],
  ['$s4shop0017additem_irEHamqiayyF', 'shop.`add item`() -> ()'],
  ['$s4shop0010__gre_xnaBlyyF', 'shop._größe() -> ()'],
  ['$s4shop005p_pbooiyySi_SitF', 'shop.∘+ infix(Swift.Int, Swift.Int) -> ()'],
  ['$s4shop1fyySi_SStF', 'shop.f(Swift.Int, Swift.String) -> ()'],
  [
    '$s4shop1aV1bV1cV1dV1eV1fV1gV1hV1iV1jV1kV1lV1mV1nV_A_A1_tD',
    '(shop.a.b.c.d.e.f.g.h.i.j.k.l.m.n, shop.a.b.c.d.e.f.g.h.i.j.k.l.m, shop.a.b.c.d.e.f.g.h.i.j.k.l.m.n)',
  ],
  [
    '$s4shop4CartV2eeoiySbAC_ACtFZ',
    'static shop.Cart.== infix(shop.Cart, shop.Cart) -> Swift.Bool',
  ],
  ['$s4shop1nopyS2bF', 'shop.! prefix(Swift.Bool) -> Swift.Bool'],
  ['$s4shop2ppoPyySizF', 'shop.++ postfix(inout Swift.Int) -> ()'],
  ['$s4shop4Cart5_A1B2LLV4open5_C3D4LLyyF', 'shop.(Cart in _A1B2).(open in _C3D4)() -> ()'],
  [
    '$s4shop3runyyF5LocalL0_V5InnerVMn',
    'nominal type descriptor for Inner in Local #2 in shop.run() -> ()',
  ],
  ['$s4shop3runyyF1xL_Sivg', 'getter of x #1 : Swift.Int in shop.run() -> ()'],
  [
    '$sSC8NetErrorLeVMn',
    "nominal type descriptor for __C_Synthesized.related decl 'e' for NetError",
  ],

  // Entities
  [
    '$s4shop5StoreC4nameACSS_tcfC',
    'shop.Store.__allocating_init(name: Swift.String) -> shop.Store',
  ],
  ['$s4shop5StoreC4nameACSS_tcfc', 'shop.Store.init(name: Swift.String) -> shop.Store'],
  ['$s4shop5StoreCACyc5_A1B2Llfc', 'shop.Store.(in _A1B2).init() -> shop.Store'],
  ['$s4shop5StoreCACyc5_A1B2LlfC', 'shop.Store.__allocating_init() -> shop.Store'],
  ['$s4shop4CartVACycfC', 'shop.Cart.init() -> shop.Cart'],
  ['$s4shop5StoreCfD', 'shop.Store.__deallocating_deinit'],
  ['$s4shop5StoreCfZ', 'shop.Store.__isolated_deallocating_deinit'],
  ['$s4shop5StoreCfd', 'shop.Store.deinit'],
  ['$s4shop5StoreCfE', 'shop.Store.__ivar_destroyer'],
  ['$s4shop5StoreCfe', 'shop.Store.__ivar_initializer'],
  ['$s4shop4CartV2atS2i_tcig', 'shop.Cart.subscript.getter : (at: Swift.Int) -> Swift.Int'],
  ['$s4shop4CartVyS2icip', 'shop.Cart.subscript(Swift.Int) -> Swift.Int'],
  ['$s4shop4CartVyS2ic5_A1B2Llis', 'shop.Cart.subscript.setter : (Swift.Int) -> Swift.Int'],
  ['$s4shop3runyyFySicfU0_', 'closure #2 (Swift.Int) -> () in shop.run() -> ()'],
  [
    '$s4shop3runyyFSbyXKfu_yycfU_',
    'closure #1 () -> () in implicit closure #1 : @autoclosure () -> Swift.Bool in shop.run() -> ()',
  ],
  ['$s4shop3run5timesySi_tFfA_', 'default argument 0 of shop.run(times: Swift.Int) -> ()'],
  [
    '$s4shop4CartV5totalSdvpfi',
    'variable initialization expression of shop.Cart.total : Swift.Double',
  ],
  [
    '$s4shop4CartV5totalSdvpfP',
    'property wrapper backing initializer of shop.Cart.total : Swift.Double',
  ],
  [
    '$s4shop4CartV5totalSdvpfW',
    'property wrapper init from projected value of shop.Cart.total : Swift.Double',
  ],
  [
    '$s4shop4CartV5totalSdvpfF',
    'property wrapped field init accessor of shop.Cart.total : Swift.Double',
  ],
  ['$s4shop4CartV1Txmfp', 'shop.Cart.T'],
  ['$s4shop4SizeO5smallACfo', 'shop.Size.small : shop.Size'],
  ['$s4shop3logyySScfm', 'shop.log(Swift.String) -> ()'],
  ['$s4shop4CartV5totalSdvW', 'shop.Cart.total.didset : Swift.Double'],
  ['$s4shop4CartV5totalSdvau', 'shop.Cart.total.unsafeMutableAddressor : Swift.Double'],

  // Extensions and generic arguments
  ['$sSS4shopE5titleSSvg', '(extension in shop):Swift.String.title.getter : Swift.String'],
  [
    '$sSa4shopSQRzlE6uniqueSayxGyF',
    '(extension in shop):Swift.Array<A where A: Swift.Equatable>.unique() -> [A]',
  ],
  ['$s4shop3BoxV3LidVySi_SSGN', 'type metadata for shop.Box<Swift.Int>.Lid<Swift.String>'],
  [
    '$s4shop3BoxV4openyyqd__lF3KeyL_VySi_SS_GD',
    'Key #1 in shop.Box<Swift.Int>.open<Swift.String>(A1) -> ()',
  ],

  // Types
  ['$sSDySSSaySiSgGGD', '[Swift.String : [Swift.Int?]]'],
  ['$ss10DictionaryVySSSiGD', '[Swift.String : Swift.Int]'],
  ['$sSiSScSgD', '((Swift.String) -> Swift.Int)?'],
  ['$s4shop1P_AA1QpSgD', '(shop.P & shop.Q)?'],
  ['$s4shop1P_AA5StoreCXcD', 'shop.Store & shop.P'],
  ['$s4shop1P_XlXpD', 'shop.P & Swift.AnyObject.Type'],
  ['$s4shop1P_pmD', 'shop.P.Protocol'],
  ['$sSiXMTD', '@thick Swift.Int.Type'],
  ['$sypXmoD', '@objc_metatype Any.Type'],
  ['$sSi1x_SSdtD', '(x: Swift.Int, Swift.String...)'],
  ['$sSi_S2iS2btD', '(Swift.Int, Swift.Int, Swift.Int, Swift.Bool, Swift.Bool)'],
  ['$s4shop3BoxV_A2CtD', '(shop.Box, shop.Box, shop.Box)'],
  ['$sSiXwD', 'weak Swift.Int'],
  ['$s4shop5StoreCXDD', 'Self'],
  ['$sSiXSqXSaD', '[Swift.Int?]'],
  ['$sSSSiXSDD', '[Swift.String : Swift.Int]'],
  ['$s$2_SiXSAD', '[3 of Swift.Int]'],
  ['$sSiXbD', '@box Swift.Int'],
  ['$sSiz_SSXxD', '{ var Swift.Int, let Swift.String }'],
  ['$sxz_Si_lXXD', '<A> { var A } <Swift.Int>'],
  ['$sXeD', '<ERROR TYPE>'],
  ['$s4shop3BoxXYD', 'shop.Box'],
  ['$sBi64_Bv2_D', 'Builtin.Vec2xInt64'],
  ['$s$_BoBVD', 'Builtin.FixedArray<0, Builtin.NativeObject>'],

  // Value generics and packs
  ['$s4shop4GridVy$n0_$9223372036854775806_GD', 'shop.Grid<-1, 9223372036854775807>'],
  ['$s4shop4fillyyAA4GridVyxGSiRVzlF', 'shop.fill<let A: Swift.Int>(shop.Grid<A>) -> ()'],
  [
    '$s4shop3zipyyxxQp_q_q_QptRvzRv_q_Rhzr0_lF',
    'shop.zip<each A, each B where A.shape == B.shape>(repeat A, repeat B) -> ()',
  ],
  ['$s4shop3BoxVySi_SSQPGD', 'shop.Box<Pack{Swift.Int, Swift.String}>'],
  ['$sSi_QSiD', '@indirect Pack{Swift.Int}'],
  ['$sxQe_D', '/* level: 0 */ each A'],

  // Opaque and associated types
  ['$s4shop4bodyQrvg', 'shop.body.getter : some'],
  ['$s4shop4pairQr_QR_tyF', 'shop.pair() -> (some, some)'],
  ['$s4shop4bodyQrvpQOMQ', 'opaque type descriptor for <<opaque return type of shop.body : some>>'],
  ['$s4shop4bodyQrvpQOyQo_D', '<<opaque return type of shop.body : some>>.0'],
  ['$s4shop4bodyQrvpQOyQo_4ItemQxD', '<<opaque return type of shop.body : some>>.0.Item'],
  ['$s4shop4bodyQrvpQOyQo_4Item_2IDQXD', '<<opaque return type of shop.body : some>>.0.Item.ID'],
  ['$sSi4ItemqaD', 'Swift.Int.Item'],
  ['$s4Item_2IDQZD', 'A.Item.ID'],
  ['$s7ElementSTQyd__D', 'A1.Swift.Sequence.Element'],
  ['$sq26_D', 'CB'],
  ['$sST_pSi7ElementRts_XPD', 'any Swift.Sequence<Self.Element == Swift.Int>'],

  // Function types
  ['$s4shop4loadSiyYaKF', 'shop.load() async throws -> Swift.Int'],
  ['$s4shop4loadSiyAA5FaultOYKF', 'shop.load() throws(shop.Fault) -> Swift.Int'],
  ['$s4shop4loadSiyYTF', 'shop.load() -> sending Swift.Int'],
  ['$syyYbScMYccD', '@Swift.MainActor @Sendable () -> ()'],
  ['$syyYAcD', '@isolated(any) () -> ()'],
  ['$syyYaYCcD', 'nonisolated(nonsending) () async -> ()'],
  ['$sS2fYjrcD', '@differentiable(reverse) (Swift.Float) -> Swift.Float'],
  [
    '$sySih_SinSiYiSiYtSiYuSiYktcD',
    '(__shared Swift.Int, __owned Swift.Int, isolated Swift.Int, _const Swift.Int, sending Swift.Int, @noDerivative Swift.Int) -> ()',
  ],
  ['$syyXfD', '@convention(thin) () -> ()'],
  ['$syyXLD', '@escaping @convention(block) () -> ()'],
  ['$syyXAD', '@autoclosure () -> ()'],
  ['$syyXzC5PFvvED', '@convention(c, mangledCType: "PFvvE") () -> ()'],

  // Requirements
  ['$s4shop1fyyxAA5StoreCRbzlF', 'shop.f<A where A: shop.Store>(A) -> ()'],
  [
    '$s4shop1fyyxSTRzSi7ElementRtzlF',
    'shop.f<A where A: Swift.Sequence, A.Element == Swift.Int>(A) -> ()',
  ],
  ['$s4shop1fyyxSQ4Item_2IDRPzlF', 'shop.f<A where A.Item.ID: Swift.Equatable>(A) -> ()'],
  ['$s4shop1fyy4ItemQzSQADRQlF', 'shop.f<A where A.Item: Swift.Equatable>(A.Item) -> ()'],
  ['$s4shop1fyyxRlzClF', 'shop.f<A where A: AnyObject>(A) -> ()'],
  ['$s4shop1fyyxRlzE63_7_lF', 'shop.f<A where A: _Trivial(64, 8)>(A) -> ()'],
  ['$s4shop1fyyx4ItemRmzNlF', 'shop.f<A where A.Item: _NativeRefCountedObject>(A) -> ()'],
  ['$s4shop1fyyxRi_zRi0_zlF', 'shop.f<A where A: ~Swift.Copyable, A: ~Swift.Escapable>(A) -> ()'],
  ['$s4shop1fyyx4ItemRj_zlF', 'shop.f<A where A.Item: ~Swift.Copyable>(A) -> ()'],
  ['$s4shop1fyyqd__r__lF', 'shop.f<A><A1>(A1) -> ()'],

  // Lowered function types and their thunks
  [
    '$sSiSSs5Error_pIeghHnozo_D',
    '@escaping @callee_guaranteed @Sendable @async (@in_guaranteed Swift.Int) -> (@owned Swift.String, @error @owned Swift.Error)',
  ],
  ['$sSiIeAgTr_D', '@escaping @isolated(any) @callee_guaranteed () -> sending (@out Swift.Int)'],
  [
    '$sSiIetzC5PFviEy_D',
    '@escaping @convention(thin) @convention(c, mangledCType: "PFviE") (@unowned Swift.Int) -> ()',
  ],
  [
    '$sxSilIPetMAnYl_D',
    '@escaping @convention(thin) @convention(method) @yield_once <A> (@in_guaranteed A) -> (@yields @inout Swift.Int)',
  ],
  [
    '$sxlySiIsegr_D',
    '@escaping @callee_guaranteed @substituted <A> () -> (@out A) for <Swift.Int>',
  ],
  ['$sxlySiIIegr_D', '@escaping @callee_guaranteed <A> () -> (@out A) for <Swift.Int>'],
  [
    '$sS2iIeggIgIL_D',
    '@escaping @callee_guaranteed (@guaranteed isolated Swift.Int, @guaranteed Swift.Int) -> ()',
  ],
  [
    '$sSiIegd_SiIegr_TR',
    'reabstraction thunk helper from @escaping @callee_guaranteed () -> (@unowned Swift.Int) to @escaping @callee_guaranteed () -> (@out Swift.Int)',
  ],
  [
    '$sIeg_Ieg_SiTy',
    'reabstraction thunk from @escaping @callee_guaranteed () -> () to @escaping @callee_guaranteed () -> () self Swift.Int',
  ],
  [
    '$sIeg_Ieg_TRScMTU',
    'reabstraction thunk helper from @escaping @callee_guaranteed () -> () to @escaping @callee_guaranteed () -> () with global actor constraint Swift.MainActor',
  ],
  [
    '$sSiIeyBy_SiTz0_',
    '@objc completion handler block implementation for @escaping @callee_unowned @convention(block) (@unowned Swift.Int) -> () with result type Swift.Int nonzero on error',
  ],

  // Metadata and witnesses
  ['$s4shop4CartVSHAAMc', 'protocol conformance descriptor for shop.Cart : Swift.Hashable in shop'],
  [
    '$s4shop4CartVSHAAMcMK',
    'metadata instantiation cache for protocol conformance descriptor for shop.Cart : Swift.Hashable in shop',
  ],
  [
    '$s4shop3BoxVyxGSQAASQRzlWP',
    'protocol witness table for <A where A: Swift.Equatable> shop.Box<A> : Swift.Equatable in shop',
  ],
  [
    '$s4shop4CartVACSHAAWl',
    'lazy protocol witness table accessor for type shop.Cart and conformance shop.Cart : Swift.Hashable in shop',
  ],
  ['$sSi4shop6PricedAAMc', 'protocol conformance descriptor for Swift.Int : shop.Priced in shop'],
  [
    '$sSi4shop6PricedA2aBP5priceSdvgTW',
    'protocol witness for shop.Priced.price.getter : Swift.Double in conformance Swift.Int : shop.Priced in shop',
  ],
  [
    '$s4shop4CartVSHAASQWb',
    'base witness table accessor for Swift.Equatable in shop.Cart : Swift.Hashable in shop',
  ],
  [
    '$s4shop4CartVSTAA8IteratorST_StWT',
    'associated type witness table accessor for Swift.Sequence.Iterator : Swift.IteratorProtocol in shop.Cart : Swift.Sequence in shop',
  ],
  [
    '$s4shop4CartVSTAA7ElementWt',
    'associated type metadata accessor for Element in shop.Cart : Swift.Sequence in shop',
  ],
  ['$s4shop6PricedMp', 'protocol descriptor for shop.Priced'],
  ['$s4Unit4shop6PricedPTl', 'associated type descriptor for shop.Priced.Unit'],
  [
    '$s4shop6PricedP4UnitAC_SHTn',
    'associated conformance descriptor for shop.Priced.shop.Priced.Unit: Swift.Hashable',
  ],
  ['$s4shop6PricedPSQTb', 'base conformance descriptor for shop.Priced: Swift.Equatable'],
  ['$s4shopMXM', 'module descriptor shop'],
  ['$s4shop4CartV3abcMXY', 'anonymous descriptor shop.Cart'],
  ['$sx4Item_MXA', 'generic parameter reference for A.Item'],
  ['$slypXG', 'existential shape for <A> any Any'],
  ['$s4shop4CartVwxx', 'destroy value witness for shop.Cart'],
  ['$s4shop4CartVSgWOh', 'outlined destroy of shop.Cart?'],
  ['$s4shop3BoxVyxGlWOy', 'outlined copy of shop.Box<A><A>'],
  ['$s4shop4SizeOWOi0_', 'outlined enum tag store of shop.Size'],

  // Symbols made for variables and functions
  ['$s4shop4CartV5totalSdvpWvd', 'direct field offset for shop.Cart.total : Swift.Double'],
  ['$s4shop4CartV5totalSdvpACTK', 'key path getter for shop.Cart.total : Swift.Double : shop.Cart'],
  [
    '$s4shop3BoxV4itemxvplACyxGTkq',
    'key path setter for shop.Box.item : A : <A>shop.Box<A>, serialized',
  ],
  ['$sSiSSTH', 'key path index equality operator for (Swift.Int, Swift.String)'],
  ['$s4shop5cache_WZ', 'one-time initialization function for cache'],
  ['$s4shop1a_1b_Wz', 'one-time initialization token for (a, b)'],
  ['$s4shop3runyyFTj', 'dispatch thunk of shop.run() -> ()'],
  ['$s4shop3runyyFTATm', 'merged partial apply forwarder for shop.run() -> ()'],
  ['$s4shop3runyyYaFTY0_', '(1) suspend resume partial function for shop.run() async -> ()'],
  ['$s4shop3runyyYaFTu', 'async function pointer to shop.run() async -> ()'],
  ['$s4shop3runyyFTv0_', 'outlined variable #1 of shop.run() -> ()'],
  ['$s4shop3runyyFTv_r', 'outlined read-only object #0 of shop.run() -> ()'],
  ['$s4shop3runyyFToTepb_', 'outlined bridged method (pb) of @objc shop.run() -> ()'],
  ['$sTA', 'partial apply forwarder'],
  [
    '$s4shop3SubC3runyyFAA4BaseCADyyFTV',
    'vtable thunk for shop.Base.run() -> () dispatching to shop.Sub.run() -> ()',
  ],

  // Automatic differentiation
  [
    '$s4shop1fyS2f_SftFTJrUSpSr',
    'reverse-mode derivative of shop.f(Swift.Float, Swift.Float) -> Swift.Float with respect to parameters {1} and results {0}',
  ],
  [
    '$s4shop1fyS2fFWJdSpSr',
    'normal differentiability witness for shop.f(Swift.Float) -> Swift.Float with respect to parameters {0} and results {0}',
  ],
  [
    '$sIeg_Ieg_TJOd',
    'autodiff self-reordering reabstraction thunk for differential from @escaping @callee_guaranteed () -> () to @escaping @callee_guaranteed () -> ()',
  ],
  [
    '$sIeg_TJSpSSpSrSUP',
    'autodiff subset parameters thunk for pullback from @escaping @callee_guaranteed () -> () with respect to parameters {0, 1} and results {0} to parameters {0}',
  ],
  [
    '$s4shop1fyS2fFIeg_TJSfSSpSrUSP',
    'autodiff subset parameters thunk for forward-mode derivative from shop.f(Swift.Float) -> Swift.Float with respect to parameters {0, 1} and results {0} to parameters {1} of type @escaping @callee_guaranteed () -> ()',
  ],

  // Conformance paths
  [
    '$s4shop3BoxVySiGSQHPSiSQsyHC_HC',
    "concrete protocol conformance shop.Box<Swift.Int> to protocol conformance ref (type's module) Swift.Equatable with conditional requirements: (concrete protocol conformance Swift.Int to protocol conformance ref (retroactive) Swift.Equatable in Swift)",
  ],
  ['$sxSQHD1_', 'dependent root protocol conformance #0 A to Swift.Equatable'],
  [
    '$sxSHHD0_SQHI2_',
    'dependent inherited protocol conformance #1 dependent root protocol conformance A to Swift.Hashable to Swift.Equatable',
  ],
  [
    '$sxSTHD1_7ElementQzSQHA3_',
    'dependent associated protocol conformance #2 dependent root protocol conformance #0 A to Swift.Sequence to A.Element: Swift.Equatable',
  ],
  ['$s4shop3BoxVySiSiAA1PAAyHCg_GD', 'shop.Box<Swift.Int>'],

  // Specializations
  ['$s4shop1fyyxlFSi_Tg5', 'generic specialization <Swift.Int> of shop.f<A>(A) -> ()'],
  [
    '$s4shop1fyyx_q_tr0_lFSi_SSTtt0Gq5',
    'generic not re-abstracted specialization <serialized, Swift.Int, Swift.String> of shop.f<A, B>(A, B) -> ()',
  ],
  ['$s4shop1fyyxlFSi_Tgm5', 'generic specialization <Swift.Int> of shop.f<A>(A) -> ()'],
  ['$s4shop1fyyxlFSi_Ts5', 'generic pre-specialization <Swift.Int> of shop.f<A>(A) -> ()'],
  ['$s4shop1fyyxlFSi_Ta5', 'non-async specialization <Swift.Int> of shop.f<A>(A) -> ()'],
  [
    '$s4shop1fyyxlFySicTp5',
    'generic partial specialization <Signature = (Swift.Int) -> ()> of shop.f<A>(A) -> ()',
  ],
  [
    '$s4shop1fyyFTf4ndGXgXoxiseDr_g',
    'function signature specialization <Arg[1] = Dead and Owned To Guaranteed and Exploded, Arg[2] = Owned To Guaranteed and Exploded, Arg[3] = Guaranteed To Owned, Arg[4] = Exploded, Arg[5] = Value Promoted from Box, Arg[6] = Stack Promoted from Box, Arg[7] = Existential To Protocol Constrained Generic and Dead, Arg[8] = InOut Converted to Out, Return = Owned To Guaranteed> of shop.f() -> ()',
  ],
  [
    '$s4shop1fyyF18$s4shop1gyyFyycfU_SiSSTf1cC0_n',
    'function signature specialization <Arg[0] = [Closure Propagated : $s4shop1gyyFyycfU_, Argument Types : [Swift.IntSwift.String], Arg[1] = [Same As Argument 0]> of shop.f() -> ()',
  ],
  [
    '$s4shop1fyyF17$s4shop1gSaySiGyFTf3pf_n',
    'function signature specialization <Arg[0] = [Constant Propagated Function : shop.g() -> Swift.Array<Swift.Int>]> of shop.f() -> ()',
  ],
  [
    '$s4shop1fyyF7$s4shopTf3pg_n',
    'function signature specialization <Arg[0] = [Constant Propagated Global : $s4shop]> of shop.f() -> ()',
  ],
  [
    '$s4shop1fyyF3_42Tf3pi-7pd0psb_n',
    "function signature specialization <Arg[0] = [Constant Propagated Integer : -7], Arg[1] = [Constant Propagated Float : 0], Arg[2] = [Constant Propagated String : u8'42']> of shop.f() -> ()",
  ],
  [
    '$s4shop1fyyF4_abcSSSiTf3pk_n',
    'function signature specialization <Arg[0] = [Constant Propagated KeyPath : _abc<Swift.String,Swift.Int>]> of shop.f() -> ()',
  ],
  [
    '$s4shop1fyyFAA4CartVTf3pSi3i4d_n',
    'function signature specialization <Arg[0] = [Constant Propagated Struct : shop.Cart][Constant Propagated Integer : 3][Constant Propagated Integer : 4], Arg[1] = Dead> of shop.f() -> ()',
  ],

  // Macro expansions and other contexts
  [
    '@__swiftmacro_4shop3runyyF3logfMf0_',
    'freestanding macro expansion #2 of log in shop.run() -> ()',
  ],
  [
    '@__swiftmacro_4shop4Cart10ObservablefMm_',
    'member macro @Observable expansion #1 of Cart in shop',
  ],
  [
    '@__swiftmacro_4shop4CartV5total7TrackedfMa_',
    'accessor macro @Tracked expansion #1 of total in shop.Cart',
  ],
  [
    '@__swiftmacro_4shop4CartfMX9_4_7PreviewfMf_3tmpfMu_',
    'unique name #1 of tmp in freestanding macro expansion #1 of Preview in module shop file Cart line 10 column 5',
  ],
  ['$s4shop4CartV3abcyXZ3BoxVN', 'type metadata for shop.Cart.(unknown context at abc).Box'],

  // The old mangling
  ['_TtC4main3Foo', 'main.Foo'],
  ['_TtCV4shop4CartP5_A1B27Storage', 'shop.Cart.(Storage in _A1B2)'],
  ['_TtP4shop6Priced_', 'shop.Priced'],
  ['_TtGC4shop3BoxSi_', 'shop.Box<Swift.Int>'],
  ['_TtGVV4shop3Box3LidSi_SS_', 'shop.Box<Swift.Int>.Lid<Swift.String>'],
  ['_TtGSQSS_', 'Swift.String!'],
  ['_TtCE4shopSS5Cache', '(extension in shop):Swift.String.Cache'],
  [
    '_TFC4shop5Store3addfzT4itemVS_4Cart_Sb',
    'shop.Store.add(item: shop.Cart) throws -> Swift.Bool',
  ],
  [
    '_TZFV4shop4Cartoi2eeFTS0_S0__Sb',
    'static shop.Cart.== infix(shop.Cart, shop.Cart) -> Swift.Bool',
  ],
  ['_TFV4shop4Cartg5totalSd', 'shop.Cart.total.getter : Swift.Double'],
  ['_TFC4shop5StoreCfT_S0_', 'shop.Store.__allocating_init() -> shop.Store'],
  ['_TFC4shop5StoreD', 'shop.Store.__deallocating_deinit'],
  ['_TFF4shop3runFT_T_U0_FT_T_', 'closure #2 () -> () in shop.run() -> ()'],
  ['_TF4shop3runFT_T__clone1', 'shop.run() -> () with unmangled suffix "_clone1"'],
  ['_TF4shopX12vergenza_JFaFT_T_', 'shop.vergüenza() -> ()'],
  ['_TIF4shop3runFSiT_A_', 'default argument 0 of shop.run(Swift.Int) -> ()'],
  [
    '_TFe4shopRxs9EquatablerSa6uniquefT_GSax_',
    '(extension in shop):Swift.Array<A where A: Swift.Equatable>.unique() -> [A]',
  ],
  ['_TMaC4shop5Store', 'type metadata accessor for shop.Store'],
  ['_TMRfC4shop5Store', 'reflection metadata field descriptor shop.Store'],
  ['_TwxxV4shop4Cart', 'destroy value witness for shop.Cart'],
  ['_TWoFC4shop5Store3runfT_T_', 'witness table offset for shop.Store.run() -> ()'],
  [
    '_TWPurGV4shop3Boxx_s8HashableS_',
    'protocol witness table for <A> shop.Box<A> : Swift.Hashable in shop',
  ],
  [
    '_TTWV4shop4CartS_6PricedS_FS1_g5priceSd',
    'protocol witness for shop.Priced.price.getter : Swift.Double in conformance shop.Cart : shop.Priced in shop',
  ],
  ['_TTVFC4shop5Store3runfT_T_', 'override shop.Store.run() -> ()'],
  ['_TTB4lazyV4shop4Cart5total', 'property behavior initializer for total in shop.Cart'],
  ['_TWPb4lazyV4shop4Cart5totalS_4Lazy', 'protocol witness table for shop.Cart.total : shop.Lazy'],
  ['_TPA__TF4shop3runFT_T_', 'partial apply forwarder for shop.run() -> ()'],
  [
    '_TTrXFo_dSi_dSb_XFtCcGr_ix_iSb_',
    'reabstraction thunk from @convention(thin) @convention(c) <A> (@in A) -> (@out Swift.Bool) to @callee_owned (@unowned Swift.Int) -> (@unowned Swift.Bool)',
  ],
  [
    '_TTSg5SiSis8Hashables___TF4shop1furFxT_',
    'generic specialization <Swift.Int with Swift.Int : Swift.Hashable in Swift> of shop.f<A>(A) -> ()',
  ],
  [
    '_TTSf4n_gs_k_cpi7_cpse1v2hi___TF4shop1fFT_T_',
    "function signature specialization <Arg[1] = Owned To Guaranteed and Exploded, Arg[2] = Stack Promoted from Box, Arg[3] = [Constant Propagated Integer : 7], Arg[4] = [Constant Propagated String : u16'hi']> of shop.f() -> ()",
  ],
  [
    '_TTSf1cl15_TF4shop1gFT_T_Si___TF4shop1fFT_T_',
    'function signature specialization <Arg[0] = [Closure Propagated : shop.g() -> (), Argument Types : [Swift.Int]> of shop.f() -> ()',
  ],
  ['_TttSi4restSS_', '(Swift.Int, rest: Swift.String...)'],
  ['_TtXMtSi', '@thin Swift.Int.Type'],
  ['_TtXPMTP_', '@thick Any.Type'],
  ['_TtXfT_T_', '@convention(thin) () -> ()'],
  ['_TtXuC4shop5Store', 'unowned(unsafe) shop.Store'],
  ['_TtBv2Bf32_', 'Builtin.Vec2xFPIEEE32'],
  ['_TtTQ_Qd_0_QQ_4Item_', '(A, B1, A.Item)'],
  ['_TtQq_F4shop1fFT_T_', '(archetype 0 of shop.f() -> ())'],
  ['_TtQP4shop6Priced', 'shop.Priced.Self'],
  ['_TtqSi4Item', 'Swift.Int.Item'],
  [
    '_Ttu0_Rxs8Sequencewx7Elementzq__lTrFxWx1A1B_',
    '<A, B where A: Swift.Sequence, A.Element == B, B: _Trivial>(A) -> A.A.B',
  ],

  // Since Swift 6.1
  ['$s4shop6PricedPxSQTn', 'associated conformance descriptor for shop.Priced.A: Swift.Equatable'],
  ['$syyXOD', '@called(atMostOnce) () -> ()'],
  [
    '$sIeNOg_D',
    '@escaping nonisolated(nonsending) @called(atMostOnce) @callee_guaranteed () -> ()',
  ],
  ['$sSiSSIgdg_D', '@callee_guaranteed () -> (@unowned Swift.Int, @guaranteed Swift.String)'],
  [
    '$s4shop3runyyFTfr9_n',
    'function signature specialization <representation changed> of shop.run() -> ()',
  ],

  // Labels of reflection strings keep their text
  ['_symbolic _____Sg 4shop4CartV', '_symbolic _____Sg 4shop4CartV'],
  ['associated conformance 4shop4CartVSHAASQ', 'associated conformance 4shop4CartVSHAASQ'],
];
