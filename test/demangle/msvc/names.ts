// Mangled names and their text, which is that of llvm-undname 22 but for the last group.
export const NAMES = [
  // Functions and members
  ['?buy@shop@@YAXH@Z', 'void __cdecl shop::buy(int)'],
  ['?total@Cart@shop@@QEBANXZ', 'public: double __cdecl shop::Cart::total(void) const'],
  ['?total@Cart@shop@@QBENXZ', 'public: double __thiscall shop::Cart::total(void) const'],
  ['?clear@Cart@shop@@AEAAXXZ', 'private: void __cdecl shop::Cart::clear(void)'],
  [
    '?make@Cart@shop@@KA?AV12@XZ',
    'protected: static class shop::Cart __cdecl shop::Cart::make(void)',
  ],
  ['?price@Item@shop@@UEGBAHXZ', 'public: virtual int __cdecl shop::Item::price(void) const &'],
  [
    '?take@Item@shop@@QEHAA$$QEAV12@XZ',
    'public: class shop::Item && __cdecl shop::Item::take(void) &&',
  ],
  ['?log@@YAHPEBDZZ', 'int __cdecl log(char const *, ...)'],
  ['?a@@YGXH@Z', 'void __stdcall a(int)'],
  ['?b@@YIXH@Z', 'void __fastcall b(int)'],
  ['?c@@YQXH@Z', 'void __vectorcall c(int)'],
  ['?plain@@9', 'extern "C" plain'],
  ['?wrapped@@$$J0YAXXZ', 'extern "C" void __cdecl wrapped(void)'],
  [
    '?swap@shop@@YAXAEAUItem@1@0@Z',
    'void __cdecl shop::swap(struct shop::Item &, struct shop::Item &)',
  ],

  // Variables
  ['?count@shop@@3HA', 'int shop::count'],
  ['?limit@Cart@shop@@2HB', 'public: static int const shop::Cart::limit'],
  ['?name@@3PEBDEB', 'char const *name'],
  ['?grid@@3PAY02HA', 'int (*grid)[3]'],
  ['?field@@3PEQCart@shop@@HEQ12@', 'int shop::Cart::*field'],
  ['?hook@@3P6AHH@ZEA', 'int (__cdecl *hook)(int)'],
  ['?calls@?1??buy@shop@@YAXH@Z@4HA', "int `void __cdecl shop::buy(int)'::`2'::calls"],
  ['?$TSS0@?1??buy@shop@@YAXH@Z@4HA', "int `void __cdecl shop::buy(int)'::`2'::$TSS0"],
  ['??_B?1??buy@shop@@YAXH@Z@51', "`void __cdecl shop::buy(int)'::`2'::`local static guard'{2}"],
  [
    '??__J?1??buy@shop@@YAXH@Z@51',
    "`void __cdecl shop::buy(int)'::`2'::`local static thread guard'{2}",
  ],
  ['?hidden@?A0x1a2b3c4d@shop@@3HA', "int shop::`anonymous namespace'::hidden"],

  // Constructors, destructors and operators
  ['??0Cart@shop@@QEAA@AEBV01@@Z', 'public: __cdecl shop::Cart::Cart(class shop::Cart const &)'],
  ['??1Cart@shop@@UEAA@XZ', 'public: virtual __cdecl shop::Cart::~Cart(void)'],
  [
    '??_GCart@shop@@UEAAPEAXI@Z',
    "public: virtual void * __cdecl shop::Cart::`scalar deleting dtor'(unsigned int)",
  ],
  [
    '??_ECart@shop@@UEAAPEAXI@Z',
    "public: virtual void * __cdecl shop::Cart::`vector deleting dtor'(unsigned int)",
  ],
  ['??_DCart@shop@@QEAAXXZ', "public: void __cdecl shop::Cart::`vbase dtor'(void)"],
  ['??0?$Box@H@shop@@QEAA@XZ', 'public: __cdecl shop::Box<int>::Box<int>(void)'],
  ['??$?0N@?$Box@H@shop@@QEAA@N@Z', 'public: __cdecl shop::Box<int>::Box<int><double>(double)'],
  [
    '??4Cart@shop@@QEAAAEAV01@$$QEAV01@@Z',
    'public: class shop::Cart & __cdecl shop::Cart::operator=(class shop::Cart &&)',
  ],
  ['??BCart@shop@@QEBA_NXZ', 'public: bool __cdecl shop::Cart::operator bool(void) const'],
  [
    '??$?BH@Cart@shop@@QEBAPEAHXZ',
    'public: int * __cdecl shop::Cart::operator<int> int *(void) const',
  ],
  ['??2@YAPEAX_K@Z', 'void * __cdecl operator new(unsigned __int64)'],
  ['??_V@YAXPEAX@Z', 'void __cdecl operator delete[](void *)'],
  [
    '??__MCart@shop@@QEBAHAEBV01@@Z',
    'public: int __cdecl shop::Cart::operator<=>(class shop::Cart const &) const',
  ],
  ['??__K_km@shop@@YAOO@Z', 'long double __cdecl shop::operator ""_km(long double)'],

  // Types
  [
    '?f@@YAXCDEFGHIJKMNO@Z',
    'void __cdecl f(signed char, char, unsigned char, short, unsigned short, int, unsigned int, long, unsigned long, float, double, long double)',
  ],
  [
    '?f@@YAX_J_K_N_W_Q_S_U$$T@Z',
    'void __cdecl f(__int64, unsigned __int64, bool, wchar_t, char8_t, char16_t, char32_t, std::nullptr_t)',
  ],
  ['?f@@YAXTU@@US@@VC@@W4E@@@Z', 'void __cdecl f(union U, struct S, class C, enum E)'],
  [
    '?f@@YAXQEAHREBHPEIAHPEFAH@Z',
    'void __cdecl f(int *const, int const *volatile, int *__restrict, int __unaligned *)',
  ],
  ['?f@@YAXAEAY112H@Z', 'void __cdecl f(int (&)[2][3])'],
  ['?f@@YAXP8Cart@shop@@EBAHH@Z@Z', 'void __cdecl f(int (__cdecl shop::Cart::*)(int) const)'],
  ['?f@@YAXP6AXX_E@Z', 'void __cdecl f(void (__cdecl *)(void) noexcept)'],
  ['?f@@YAP6AHN@ZH@Z', 'int (__cdecl * __cdecl f(int))(double)'],

  // Explicit overrides, and the handles of C++/CX
  ['?Pay@?QITill@@Cart@@UEAAXH@Z', 'public: virtual void __cdecl Cart::[ITill]::Pay(int)'],
  [
    '?Pay@?QITill@shop@@Cart@2@UEAAXPEAU12@@Z',
    'public: virtual void __cdecl shop::Cart::[shop::ITill]::Pay(struct shop::ITill *)',
  ],
  [
    '?At@?Q?$IList@H@shop@@?$List@H@2@UE$AAAHI@Z',
    'public: virtual int __cdecl shop::List<int>::[shop::IList<int>]::At(unsigned int)',
  ],
  [
    '?Pay@?QITill@@Cart@@W3$AAGXXZ',
    "[thunk]: public: virtual void __stdcall Cart::[ITill]::Pay`adjustor{4}'(void)",
  ],
  ['?f@@YAXPE$AAVCart@@AE$AAV1@@Z', 'void __cdecl f(class Cart ^, class Cart %)'],
  [
    '?f@@YAXP$01E$ABV?$Array@H$00@Platform@@@Z',
    'void __cdecl f(class Platform::Array<int, 1> const ^)',
  ],
  ['?cart@@3PE$AAVCart@@E$AA', 'class Cart ^cart'],

  // Deduced return types
  ['?guess@shop@@YA?A?<auto>@@XZ', '<auto> __cdecl shop::guess(void)'],
  ['?guess@shop@@YA?A?<decltype-auto>@@XZ', '<decltype-auto> __cdecl shop::guess(void)'],
  ['??$guess@H@shop@@YA?A_PH@Z', 'auto __cdecl shop::guess<int>(int)'],
  ['??$guess@H@shop@@YA?A_TH@Z', 'decltype(auto) __cdecl shop::guess<int>(int)'],
  [
    '??R<lambda_1>@?0??buy@shop@@YAXH@Z@QEBA?A?<auto>@@XZ',
    "public: <auto> __cdecl `void __cdecl shop::buy(int)'::`1'::<lambda_1>::operator()(void) const",
  ],
  [
    '??R<lambda_0123456789abcdef0123456789abcdef>@@QEBA@XZ',
    'public: __cdecl <lambda_0123456789abcdef0123456789abcdef>::operator()(void) const',
  ],

  // Template arguments
  [
    '??$pick@V?$Box@H@shop@@V12@@shop@@YAXXZ',
    'void __cdecl shop::pick<class shop::Box<int>, class shop::Box<int>>(void)',
  ],
  ['??$pick@$0A@$00$0BA@$0?4@@YAXXZ', 'void __cdecl pick<0, 1, 16, -5>(void)'],
  ['??$pick@$0PPPPPPPPPPPPPPPP@@@YAXXZ', 'void __cdecl pick<18446744073709551615>(void)'],
  ['??$pick@$1?count@shop@@3HA@@YAXXZ', 'void __cdecl pick<&int shop::count>(void)'],
  ['??$pick@$E?count@shop@@3HA@@YAXXZ', 'void __cdecl pick<int shop::count>(void)'],
  [
    '??$pick@$H?total@Cart@@QEAAXXZA@@@YAXXZ',
    'void __cdecl pick<{public: void __cdecl Cart::total(void), 0}>(void)',
  ],
  ['??$pick@$F7A@@@YAXXZ', 'void __cdecl pick<{8, 0}>(void)'],
  ['??$pick@$MH06@@YAXXZ', 'void __cdecl pick<7>(void)'],
  ['??$pick@$$V@@YAXXZ', 'void __cdecl pick<>(void)'],
  [
    '??$pick@$$A6AHH@Z$$CBH$$BY01H@@YAXXZ',
    'void __cdecl pick<int __cdecl(int), int const, int[2]>(void)',
  ],
  ['??$pick@$$YAlias@shop@@@@YAXXZ', 'void __cdecl pick<shop::Alias>(void)'],

  // Tables, thunks and run-time type information
  ['??_7Cart@shop@@6B@', "const shop::Cart::`vftable'"],
  ['??_7Cart@shop@@6BBase@1@@', "const shop::Cart::`vftable'{for `shop::Base'}"],
  ['??_8Cart@shop@@7B@', "const shop::Cart::`vbtable'"],
  ['??_9Cart@shop@@$B7AA', "[thunk]: __cdecl shop::Cart::`vcall'{8, {flat}}"],
  [
    '?price@Item@shop@@W7EAAHXZ',
    "[thunk]: public: virtual int __cdecl shop::Item::price`adjustor{8}'(void)",
  ],
  [
    '?price@Item@shop@@$4PPPPPPPM@A@EAAHXZ',
    "[thunk]: public: virtual int __cdecl shop::Item::price`vtordisp{-4, 0}'(void)",
  ],
  [
    '?price@Item@shop@@$R477PPPPPPPM@7EAAHXZ',
    "[thunk]: public: virtual int __cdecl shop::Item::price`vtordispex{8, 8, -4, 8}'(void)",
  ],
  ['??_R0?AVCart@shop@@@8', "class shop::Cart `RTTI Type Descriptor'"],
  ['??_R0PEAH@8', "int *`RTTI Type Descriptor'"],
  ['??_R1A@?0A@EA@Cart@shop@@8', "shop::Cart::`RTTI Base Class Descriptor at (0, -1, 0, 64)'"],
  ['??_R2Cart@shop@@8', "shop::Cart::`RTTI Base Class Array'"],
  ['??_R3Cart@shop@@8', "shop::Cart::`RTTI Class Hierarchy Descriptor'"],
  ['??_R4Cart@shop@@6B@', "const shop::Cart::`RTTI Complete Object Locator'"],
  ['.?AVCart@shop@@', "class shop::Cart `RTTI Type Descriptor Name'"],
  ['.?AU?$Box@H@shop@@', "struct shop::Box<int> `RTTI Type Descriptor Name'"],
  ['.PEAVCart@shop@@', "class shop::Cart *`RTTI Type Descriptor Name'"],

  // Other things that compilers make
  ['??__Ecount@shop@@YAXXZ', "void __cdecl `dynamic initializer for 'shop::count''(void)"],
  [
    '??__F?limit@Cart@shop@@2HB@@YAXXZ',
    "void __cdecl `dynamic atexit destructor for `public: static int const shop::Cart::limit''(void)",
  ],
  ['??_C@_05ABCDEFGH@hello?$AA@', '"hello"'],
  ['??_C@_06ABCDEFGH@a?5b?0?6?$PP?$AA@', '"a b,\\n\\xFF"'],
  ['??_C@_15ABCDEFGH@?$AAh?$AAi?$AA?$AA@', 'L"hi"'],
  ['??_C@_0CI@ABCDEFGH@abcdefghijklmnopqrstuvwxyzabcdef@', '"abcdefghijklmnopqrstuvwxyzabcdef"...'],
  ['??@0123456789abcdef0123456789abcdef@', '??@0123456789abcdef0123456789abcdef@'],

  // What that tool rejects, misreads or leaves out
  ['?buy@shop@@YwXH@Z', 'void __regcall shop::buy(int)'],
  ['?wide@@YAX_L_M@Z', 'void __cdecl wide(__int128, unsigned __int128)'],
  [
    '?me@Cart@shop@@SAX_V$$QEAU12@H@Z',
    'public: static void __cdecl shop::Cart::me(this struct shop::Cart &&, int)',
  ],
  ['??$pick@$MNBDPPIAAAAAAAAAAAA@@@YAXXZ', 'void __cdecl pick<1.5>(void)'],
  ['??$pick@$2UPoint@@H00H01@@@YAXXZ', 'void __cdecl pick<struct Point{1, 2}>(void)'],
  ['??$pick@$7TValue@@f@ADPIAAAAA@@@@YAXXZ', 'void __cdecl pick<union Value{.f = 1.0}>(void)'],
  ['??__E?$zero@H@shop@@YAXXZ', "void __cdecl `dynamic initializer for 'shop::zero<int>''(void)"],
  [
    '?use@?A0xBDF065FB@shop@@YAXUItem@1@@Z',
    "void __cdecl shop::`anonymous namespace'::use(struct shop::Item)",
  ],
  [
    '?dtor$2@?0??swap@shop@@YAXAEAUItem@1@0@Z@4HA',
    "int `void __cdecl shop::swap(struct shop::Item &, struct shop::Item &)'::`1'::dtor$2",
  ],
  ['??$none@H@shop@@3UItem@1@B', 'struct shop::Item const shop::none<int>'],
  ['$cppxdata$?buy@shop@@YAXH@Z', '$cppxdata$void __cdecl shop::buy(int)'],
  ['?buy@shop@@YAXH@Z.resume', 'void __cdecl shop::buy(int) (.resume)'],
];
