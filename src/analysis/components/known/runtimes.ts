// What toolchains link into every program. These have few prefixes, so they are known by their names.
import type { KnownLibrary } from './libraries';

export const STARTUP = 'C runtime';

const MATH =
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp exp2 exp10 expm1 log log2 log10 log1p pow sqrt cbrt hypot fmod remainder ceil floor round trunc rint nearbyint lround llround lrint erf erfc lgamma tgamma sincos fma fmax fmin nextafter';
const OPERATIONS = 'add sub mul div neg cmp eq ne ge gt le lt unord powi';
const INTEGER_OPERATIONS = 'div udiv mod umod mul ashl ashr lshr divmod udivmod clz ctz popcount';

function combined(starts: string, middles: string, ends: string): string {
  const [a, b, c] = [starts, middles, ends].map((list) => list.split(' '));
  return a.flatMap((x) => b.flatMap((y) => c.map((z) => x + y + z))).join(' ');
}

// prettier-ignore
export function runtimes(): KnownLibrary[] {
  return [
    { name: STARTUP, names: 'deregister_tm_clones register_tm_clones do_global_dtors_aux frame_dummy dl_relocate_static_pie mainCRTStartup' },
    { name: 'libc', files: 'c g c_nano g_nano c_nonshared glibc musl newlib picolibc wasi-libc libc-top-half libc-bottom-half avr-libc nosys ucrt cmt',
      prefixes: '_libc_ _IO_ _dl_ _nl_ _nss_ nptl_ gconv pthread_ _tunable _lll_ rtld_ printf_fp vfprintf vfwprintf vfscanf vfiprintf svfprintf svfiprintf svfscanf ssvfscanf wasilibc_ _wasi_ _stdio_ retarget_lock_ ' +
        combined('mem', 'cpy_ move_ set_ cmp_ chr_ rchr_ pcpy_', 'sse avx evex erms') + ' ' +
        combined('str wcs', 'cpy_ cmp_ len_ chr_ rchr_ ncmp_ nlen_ cat_ ncpy_ casecmp_ ncasecmp_', 'sse avx evex l_'),
      names: 'memcpy memmove memset memcmp memchr memrchr mempcpy memmem strlen strnlen strcmp strncmp strcpy strncpy stpcpy strcat strncat strchr strchrnul strrchr strstr strspn strcspn strpbrk strtok strtok_r strdup strndup strerror strerror_r strcasecmp strncasecmp strcoll strftime strftime_l ' +
        'strtol strtoul strtoll strtoull strtod strtof strtold strtol_r strtoul_r strtod_r strtod_l strtof_l strtold_l strtol_l_internal strtoul_l_internal strtod_l_internal strtof_l_internal strtold_l_internal atoi atol atof qsort qsort_r bsearch rand srand random_r getenv setenv atexit cxa_atexit register_exitproc call_exitprocs run_exit_handlers _assert_fail _assert_func ' +
        'malloc calloc realloc memalign _int_malloc _int_free dlmalloc dlfree malloc_r _free_r calloc_r realloc_r malloc_trim_r malloc_lock malloc_unlock malloc_av_ sbrk_r _write_r _read_r _close_r lseek_r fstat_r isatty_r _kill_r _raise_r ' +
        'printf fprintf sprintf snprintf vprintf vsprintf vsnprintf asprintf vasprintf iprintf fiprintf sscanf vsscanf fscanf printf_r printf_core _printf_common _printf_i _printf_float d_vfprintf fmt_fp puts puts_r fputs fputs_r fputc putc putc_r putchar fgets fgetc getc ungetc getdelim fopen fdopen fclose fclose_r fflush fflush_r sflush_r fread fwrite fwrite_r fseek fseeko ftell ftello setvbuf perror ' +
        'sfvwrite_r swbuf_r swsetup_r smakebuf_r srefill_r _sinit _sfp _sread _swrite _sseek _sclose fwalk fwalk_reent fwalk_sglue dtoa_r Balloc Bfree multadd pow5mult d2b mprec_tens impure_data impure_ptr _global_locale _ctype_ errno_location ' +
        'setlocale localeconv localeconv_r newlocale mbrtowc wcrtomb wctomb_r mbtowc_r mbsrtowcs wcsrtombs wcslen wmemcpy wmemset mktime gmtime gmtime_r localtime localtime_r tzset tzfile_read opendir readdir closedir getcwd sysconf getaddrinfo getpwuid_r getpwnam_r regcomp regexec fnmatch dcigettext setjmp longjmp sigaction sigprocmask' },
    { name: 'libm', files: 'm mvec', prefixes: 'ieee754_ _kernel_sin _kernel_cos _kernel_tan kernel_rem_pio2 _kernel_standard math_oflow math_uflow math_invalid math_divzero branred',
      names: `${combined(MATH, '', ' f')} ${combined('_', MATH, '_fma _fma4 _sse2 _avx _data f_fma f_sse2 f_data')} _sincostab asncs inroot powtwo pow_log_data rem_pio2` },
    { name: 'libgcc', files: 'gcc gcc_eh', prefixes: 'aeabi_d aeabi_f aeabi_i2 aeabi_l aeabi_ui aeabi_ul aeabi_idiv aeabi_unwind_ gnu_unwind_ gnu_Unwind_ gnu_thumb1_ Unwind_ uw_ _register_frame _deregister_frame riscv_save_ riscv_restore_ aarch64_cas aarch64_ldadd aarch64_swp',
      names: `${combined(OPERATIONS, 'sf df tf', '2 3')} ${combined(INTEGER_OPERATIONS, 'qi hi si di ti', '2 3 4')} ${combined('fix fixuns', 'sf df tf', 'si di ti')} ${combined('float floatun', 'si di ti', 'sf df tf')} ${combined('extend trunc', 'sf df tf xf', 'sf2 df2 tf2')} clz_tab gcc_personality_v0 execute_cfa_program execute_stack_op cpu_indicator_init` },
    { name: 'compiler-rt', files: 'compiler-rt clang_rt' },
    { name: 'std', files: 'stdc++ stdc++_nano stdc++_nonshared stdc++-v3 supc++ c++ c++abi cxx cxxabi', scopes: /^(?:__gnu_cxx|__gnu_internal|__gnu_debug|__cxxabiv1)$/,
      prefixes: 'cxa_throw cxa_rethrow cxa_begin_ cxa_end_ cxa_allocate_ cxa_free_ cxa_guard_ cxa_get_ cxa_call_ cxa_demangle cxa_pure_ gxx_personality_ d_print_ d_demangle cplus_demangle_', names: 'dynamic_cast' },
  ];
}
