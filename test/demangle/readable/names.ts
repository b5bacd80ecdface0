import { factRows } from '../fact-rows';

/** By language. The columns are name, crate, namespace, base and kind. */
export const FACTS = {
  'c++': factRows(`
shop::Cart::add(char const*, int) const & | shop | shop::Cart | add | function
buy(int) | | | buy | function
shop::count | shop | shop | count | data
shop::Box<std::pair<int, int>>::Box(int) | shop | shop::Box | Box | constructor
shop::Cart::~Cart().1 | shop | shop::Cart | ~Cart | destructor
shop::Cart::name[abi:cxx11]() (.cold) | shop | shop::Cart | name | function
std::vector<int> const& shop::pick<int, (1 > 2)>(int) | shop | shop | pick | function
void (*shop::hook<int>(int))(char) | shop | shop | hook | function
decltype(fp.size()) shop::size<int>(int) | shop | shop | size | function
bool shop::operator<<int>(shop::Box<int>) | shop | shop | operator< | operator
shop::Cart::operator()(int) | shop | shop::Cart | operator() | operator
shop::Cart::operator std::vector<int>() const | shop | shop::Cart | operator std::vector | operator
operator new[](unsigned long) | | | operator new[] | operator
(anonymous namespace)::Job::run() | (anonymous namespace) | (anonymous namespace)::Job | run | function
shop::buy(int)::calls | shop | shop::buy | calls | data
shop::buy(int)::'lambda'(int)::operator()(int) const | shop | shop::buy::'lambda' | operator() | closure
shop::buy(int)::$_0::operator()() const | shop | shop::buy::$_0 | operator() | closure
std::string::size() const | std | std::basic_string | size | function
shop::\`anonymous namespace'::Job::operator= | shop | shop::(anonymous namespace)::Job | operator= | operator
\`anonymous namespace'::Job::~Job | (anonymous namespace) | (anonymous namespace)::Job | ~Job | destructor
shop::Box<int>::\`scalar deleting destructor' | shop | shop::Box | ~Box | destructor
shop::Cart::\`vftable' | shop | shop::Cart | vtable | vtable
shop::\`dynamic initializer for 'count'' | shop | shop | count | data
\`shop::buy<<lambda_1> >'::\`1'::calls | shop | shop::buy | calls | data
\`shop::Cart::operator bool'::\`1'::calls | shop | shop::Cart::operator bool | calls | data
\`\`buy'::\`2'::<lambda_1>::operator()'::\`1'::calls | | buy::<lambda_1>::operator() | calls | data
buy::<lambda_0>::operator() | | buy::<lambda_0> | operator() | closure
<lambda_22eb>::operator() | | <lambda_22eb> | operator() | closure
vtable for shop::Cart | shop | shop::Cart | vtable | vtable
construction vtable for shop::Base-in-till::Cart | till | till::Cart | construction vtable | vtable
typeinfo for shop::Cart const* | shop | shop::Cart | typeinfo | type-info
non-virtual thunk to shop::Cart::price() | shop | shop::Cart | price | thunk
guard variable for shop::buy(int)::calls | shop | shop::buy | calls | guard
global constructors keyed to shop::buy(int) | shop | shop::buy | global constructors | function
global constructors keyed to shop.cpp | | | global constructors | function
GOT.func.internal.shop::buy(int) | shop | shop | buy | function
`),
  rust: factRows(`
shop[1a2b3c4d]::cart::add::<u8> | shop | shop::cart | add |
<shop[1a2b]::Box<u8>>::new[1] | shop | shop::Box | new |
<&mut shop[1a2b]::Cart as core[3c4d]::fmt::Debug>::fmt | shop | shop::Cart | fmt |
<u8 as shop::Priced>::price | shop | u8 | price |
<[shop::Item; 4] as till::Sum>::sum | till | [T; N] | sum |
core::ptr::drop_in_place<shop::Cart> | core | core::ptr | drop_in_place |
shop::cart::<impl core::fmt::Debug for till::Item>::fmt | shop | till::Item | fmt |
shop::buy::h0123456789abcdef | shop | shop | buy |
_$LT$shop..Cart$u20$as$u20$core..fmt..Debug$GT$::fmt::h0123456789abcdef | shop | shop::Cart | fmt |
shop::buy::{{closure}} | shop | shop::buy | {{closure}} | closure
shop::buy::{closure#0} | shop | shop::buy | {closure#0} | closure
shop::buy::closure$0 | shop | shop::buy | closure$0 | closure
shop::{impl#0}::add | shop | shop::{impl#0} | add |
shop::impl$0::add<array$<u8,4> > | shop | shop::impl$0 | add |
array$<u8,4>::len | | [T; N] | len |
enum2$<shop::Kind>::name | shop | shop::Kind | name |
core::ops::function::FnOnce::call_once{{vtable.shim}} | core | core::ops::function::FnOnce | call_once | thunk
`),
  objc: factRows(`
-[Cart price] | | Cart | price | function
+[Cart(Pay) pay:with:] | | Cart | pay:with: | function
-[Cart .cxx_destruct] | | Cart | .cxx_destruct | destructor
___13-[Cart price]_block_invoke_2 | | Cart.price | block_invoke_2 | closure
-[Cart price].calls | | Cart.price | calls | data
_OBJC_CLASS_$_Cart | | Cart | class | metadata
_OBJC_IVAR_$_Cart._owner | | Cart | _owner | metadata
__OBJC_$_CATEGORY_INSTANCE_METHODS_Cart_$_Pay | | Cart | category instance methods | metadata
l_OBJC_LABEL_CLASS_$ | | | label class | metadata
_objc_msgSend$pay:with: | | objc_msgSend | pay:with: | thunk
`),
  go: factRows(`
net/http.(*Server).Serve | net/http | net/http.Server | Serve |
main.main | main | main | main |
runtime.memmove.abi0 | runtime | runtime | memmove |
example.com/shop.Cart.Add | example.com/shop | example.com/shop.Cart | Add |
example.com/shop%2ev2.Buy | example.com/shop.v2 | example.com/shop.v2 | Buy |
go.example.com/shop.Buy | go.example.com/shop | go.example.com/shop | Buy |
main.(*Box[go.shape.int]).Get.func1.2 | main | main.Box.Get | func1.2 | closure
main.(*Cart).Add-fm | main | main.Cart | Add | thunk
main..dict.Map[int,string] | main | main.Map | dict | metadata
go:itab.*net/http.Server,io.Closer | net/http | net/http.Server | itab | vtable
type:.eq.[2]main.Item | main | main.Item | eq | function
type:*main.Item | main | main.Item | type | type-info
`),
};

/** Names and their text, which differs only by Rust's hashes and escapes. */
export const NAMES = Object.values(FACTS)
  .flat()
  .map(([name]) => [
    name,
    name
      .replace(/\[[0-9a-f]{4,}\]|::h[0-9a-f]{16}$/g, '')
      .replace(/^_\$LT.*GT\$/, '<shop::Cart as core::fmt::Debug>'),
  ]);
