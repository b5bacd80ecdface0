import { expect, test } from 'vitest';
import { stableText } from '../stable-text';

const HASHES = ['0123456789abcdef'.repeat(2), 'fedcba9876543210'.repeat(2)];
const IN_F = "`void __cdecl f(void)'";

/** `%` stands for what changes between builds. */
test.each([
  [
    '??R<lambda_%>@@QEBA@XZ',
    [...HASHES, '1', '12', '1_2'],
    'public: __cdecl <lambda>::operator()(void) const',
  ],
  [
    '??$run@V<lambda_%>@@@@YAXV<lambda_%>@@@Z',
    [...HASHES, '1'],
    'void __cdecl run<class <lambda>>(class <lambda>)',
  ],
  [
    '??R<lambda_%>@?%??f@@YAXXZ@QEBA@XZ',
    ['1', '2'],
    `public: __cdecl ${IN_F}::<lambda>::operator()(void) const`,
  ],
  ['?n@?%??f@@YAXXZ@4HA', ['1', '4', 'BA@'], `int ${IN_F}::n`],
  ['?n@?A0x%@@3HA', ['1a2b3c4d', '5E6F7A8B'], "int `anonymous namespace'::n"],
  ['?$TSS%@?1??f@@YAXXZ@4HA', ['0', '11'], `int ${IN_F}::$TSS`],
  ['?$RT%@r@?1??f@@YAXXZ@4HA', ['1', '2'], `int ${IN_F}::r::$RT`],
  ['?$S%@@3T<unnamed-type-$S%>@@A', ['1', '2'], 'union <unnamed-type-$S> $S'],
  ['??__E$S%@@YAXXZ', ['1', '2'], "void __cdecl `dynamic initializer for '$S''(void)"],
  ['??_B?%??f@@YAXXZ@5%', ['1', '2'], `${IN_F}::\`local static guard'`],
  ['?dtor$%@?0??f@@YAXXZ@4HA', ['2', '17'], `int ${IN_F}::dtor$`],
  ['?fin$%@0@f@@', ['0', '1'], "`f'::fin$"],
  ['?f$_ResumeCoro$%@@YAXXZ', ['1', '2'], 'void __cdecl f$_ResumeCoro$(void)'],
  ['$handlerMap$%$?f@@YAXXZ', ['0', '1'], '$handlerMap$$void __cdecl f(void)'],
])('%s is the same in every build', (pattern, values, text) => {
  for (const value of values) expect(stableText(pattern.replaceAll('%', value))).toBe(text);
});

test.each([
  ['?<lambda_invoker_cdecl>@<lambda_1>@@CAXXZ', '<lambda>::<lambda_invoker_cdecl>'],
  ['?v2@@3U<unnamed-type-v2>@@A', '<unnamed-type-v2> v2'],
  ['?utf8@S1@@3HA', 'S1::utf8'],
  ['$ip2state$?f@@YAXXZ', '$ip2state$void'],
  ['??$f@$01@@YAXXZ', 'f<2>'],
])('%s keeps what the source wrote', (name, part) => {
  expect(stableText(name)).toContain(part);
});
