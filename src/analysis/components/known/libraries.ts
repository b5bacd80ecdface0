// Well-known libraries. Only prefixes that hardly anyone else uses belong here: what lies between
// two of a library's names is filled in anyway, and one false name costs more than ten missing ones.

export interface KnownLibrary {
  readonly name: string;
  /** Of C names. Leading underscores are skipped, and `_` asks for at least one. `^` asks for a capital or a digit. */
  readonly prefixes?: string;
  /** Prefixes that others use too, or whose code they have copied. They count only if the library is there anyway. */
  readonly weak?: string;
  /** Whole C names, written likewise. */
  readonly names?: string;
  /** Its archives and source folders, in lower case, less any `lib`, version and ending. */
  readonly files?: string;
  /** Its outermost C++ scopes, where they differ from its name. */
  readonly scopes?: RegExp;
}

// prettier-ignore
export const LIBRARIES: readonly KnownLibrary[] = [
  { name: 'OpenSSL', files: 'openssl ssl crypto',
    prefixes: 'ossl_ OSSL_ OPENSSL_ openssl_ EVP_ evp_ X509_ X509V3_ X509v3_ ASN1_ BN_ BIO_ SSL_ ssl3_ tls1_ dtls1_ tls_construct_ tls_process_ ECDSA_ PEM_ PKCS7_ PKCS12_ PKCS5_ OCSP_ NCONF_ TS_RESP_ d2i_ i2d_ ecp_nistz bn_mul bn_sqr rsaz_ WPACKET_ WHIRLPOOL_ ED448_ curve448_',
    weak: 'ERR_ EC_ RSA_ DSA_ DH_ ENGINE_ OBJ_ RAND_ CONF_ DES_ CAST_ SEED_ BF_ IDEA_ RC4_ RC2_ ChaCha20_ Camellia_ CMS_ SRP_ CRYPTO_ aesni_ bsaes_ vpaes_ padlock_ sha1_block_ sha1_multi_ sha256_block_ sha256_multi_ sha512_block_ gcm_ghash_ poly1305_blocks' },
  { name: 'BoringSSL', files: 'boringssl', scopes: /^bssl$/ },
  { name: 'AWS-LC', files: 'aws-lc', prefixes: 'aws_lc_' },
  { name: 'ring', prefixes: 'ring_core_' },
  { name: 'Mbed TLS', files: 'mbedtls mbedcrypto mbedx509', prefixes: 'mbedtls_' },
  { name: 'wolfSSL', files: 'wolfssl', prefixes: 'wolfSSL_ wolfCrypt_ wc_^' },
  { name: 'GnuTLS', files: 'gnutls', prefixes: 'gnutls_' },
  { name: 'Nettle', files: 'nettle hogweed', prefixes: 'nettle_' },
  { name: 'libgcrypt', files: 'gcrypt', prefixes: 'gcry_' },
  { name: 'libgpg-error', files: 'gpg-error', prefixes: 'gpgrt_ gpg_err gpg_str' },
  { name: 'libsodium', files: 'sodium', prefixes: 'sodium_ crypto_aead_ crypto_pwhash crypto_generichash crypto_secretbox crypto_scalarmult randombytes_' },
  { name: 'GMP', files: 'gmp', prefixes: 'gmp_ gmpn_ gmpz_ gmpq_ gmpf_' },
  { name: 'ICU', files: 'icu icu4c icu-small icuuc icui18n icudata icuio icuucx icutools icustubdata', scopes: /^icu(?:_\d+)?$/,
    prefixes: 'icudt icusmdt uprv_ ucnv_ ures_ uloc_ ulocimp_ ucol_ udata_ ubidi_ ucase_ utrie ucptrie_ uhash_ utext_ unorm2_ uset_ u_str^ ucal_ udat_ unum_ ubrk_' },
  { name: 'SQLite', files: 'sqlite sqlite3', prefixes: 'sqlite3 fts3^ fts5^ vdbe^ pcache1 unixShm',
    weak: 'rtree^' },
  { name: 'zlib', files: 'z zlib zlibstatic', prefixes: 'deflate inflate adler32 zlibVersion zlibCompileFlags crc32_z crc32_combine _tr_flush_ _tr_stored_ Cr_z_',
    names: 'zcalloc zcfree zError z_errmsg _tr_init _tr_align _tr_tally longest_match fill_window compress2 compressBound uncompress uncompress2 get_crc_table crc_braid_table _length_code _dist_code static_ltree static_dtree gzopen gzdopen gzread gzwrite gzclose gzclose_r gzclose_w gzerror gz_error gzprintf' },
  { name: 'zlib-ng', files: 'z-ng zlib-ng', prefixes: 'zng_' },
  { name: 'zstd', files: 'zstd', prefixes: 'ZSTD ZDICT_ ZBUFF HUF_ HUFv0 FSE_ FSEv0 FASTCOVER_',
    weak: 'HIST_ COVER_ POOL_' },
  { name: 'LZ4', files: 'lz4', prefixes: 'LZ4' },
  { name: 'Brotli', files: 'brotli brotlienc brotlidec brotlicommon', prefixes: 'Brotli kBrotli kStaticDictionary' },
  { name: 'xz', files: 'lzma xz', prefixes: 'lzma_ lzma2_' },
  { name: 'bzip2', files: 'bz2 bzip2', prefixes: 'BZ2_' },
  { name: 'libarchive', files: 'libarchive', prefixes: 'archive_read_ archive_write_ archive_entry_ archive_string_' },
  { name: 'libgit2', files: 'git2', prefixes: 'git_repository_ git_odb_ git_reference_ git_libgit2_ git_error_ git_vector_', weak: 'git_ xdl_' },
  { name: 'libssh2', files: 'ssh2', prefixes: 'libssh2_' },
  { name: 'curl', files: 'curl', prefixes: 'Curl_ curl_ curlx_' },
  { name: 'nghttp2', files: 'nghttp2', prefixes: 'nghttp2_' },
  { name: 'nghttp3', files: 'nghttp3', prefixes: 'nghttp3_' },
  { name: 'ngtcp2', files: 'ngtcp2', prefixes: 'ngtcp2_' },
  { name: 'c-ares', files: 'cares c-ares', prefixes: 'ares_' },
  { name: 'libuv', files: 'uv', prefixes: 'uv_' },
  { name: 'uvwasi', files: 'uvwasi', prefixes: 'uvwasi_' },
  { name: 'llhttp', files: 'llhttp', prefixes: 'llhttp_' },
  { name: 'libevent', files: 'libevent', prefixes: 'evbuffer_ evutil_ event_base_ bufferevent_ evhttp_ evmap_' },
  { name: 'v8', prefixes: 'Builtins_ v8_', scopes: /^(?:unibrow|v8_inspector|v8_crdtp|cppgc)$/ },
  { name: 'node', prefixes: 'napi_ node_api_ node_module_' },
  { name: 'Lua', files: 'lua', prefixes: 'lua_ lua^ luaopen_' },
  { name: 'Python', files: 'python cpython', prefixes: 'Py^ Py_' },
  { name: 'Tcl', files: 'tcl', prefixes: 'Tcl_ Tcl^' },
  { name: 'QuickJS', files: 'quickjs', prefixes: 'JS_New JS_Free JS_Get JS_Set JS_To JS_Throw' },
  { name: 'PCRE2', files: 'pcre2', prefixes: 'pcre2_' },
  { name: 'PCRE', files: 'pcre', prefixes: 'pcre_' },
  { name: 'Oniguruma', files: 'onig oniguruma', prefixes: 'onig_ onigenc_ Onig^' },
  { name: 'Expat', files: 'expat', prefixes: 'XML_ big2_ little2_ normal_scan',
    weak: 'Xml^' },
  { name: 'libxml2', files: 'xml2', prefixes: 'xmlParse xmlSAX xmlXPath xmlBuf xmlDict xmlHash xmlStr xmlNew xmlFree',
    weak: 'xml^ html^' },
  { name: 'xmlsec', files: 'xmlsec1', prefixes: 'xmlSec' },
  { name: 'libyaml', files: 'yaml', prefixes: 'yaml_' },
  { name: 'cJSON', files: 'cjson', prefixes: 'cJSON_' },
  { name: 'tree-sitter', files: 'tree-sitter', prefixes: 'ts_parser_ ts_node_ ts_tree_ ts_subtree_ ts_query_ ts_stack_ ts_lexer_ ts_language_' },
  { name: 'libpng', files: 'png', prefixes: 'png_' },
  { name: 'libjpeg', files: 'jpeg jpeg-turbo turbojpeg', prefixes: 'jpeg_ jinit_ jsimd_ jconst_' },
  { name: 'libwebp', files: 'webp', prefixes: 'WebP^ VP8^' },
  { name: 'libtiff', files: 'tiff', prefixes: 'TIFF' },
  { name: 'FreeType', files: 'freetype', prefixes: 'FT_ FTC_ tt_face_ cff_ cf2_ af_latin_ af_cjk_ sfnt_ psh_',
    weak: 'ft_ TT_ T1_' },
  { name: 'HarfBuzz', files: 'harfbuzz', prefixes: 'hb_buffer_ hb_font_ hb_face_ hb_blob_ hb_ot_', weak: 'hb_' },
  { name: 'FFmpeg', files: 'ffmpeg avcodec avformat avutil avfilter swscale swresample', prefixes: 'avcodec_ avformat_ avpriv_ avio_',
    weak: 'av_' },
  { name: 'SDL', files: 'sdl sdl2 sdl3', prefixes: 'SDL_' },
  { name: 'jemalloc', files: 'jemalloc', prefixes: 'je_ rjem_' },
  { name: 'mimalloc', files: 'mimalloc', prefixes: 'mi_heap_ mi_page_ mi_segment_ mi_malloc mi_os_ mi_arena_ mi_stat' },
  { name: 'libffi', files: 'ffi', prefixes: 'ffi_prep_ ffi_call ffi_closure_ ffi_type_' },
  { name: 'Swift', files: 'swiftcore', prefixes: 'swift_' },
  { name: 'FreeRTOS', files: 'freertos freertos-kernel freertos_kernel', prefixes: 'xTask^ vTask^ uxTask^ xQueue^ vQueue^ uxQueue^ xTimer^ vTimer^ xPort^ vPort^ pvPort^ pxPort^ vList^ uxList^ xEventGroup xStreamBuffer', names: 'pxCurrentTCB pxReadyTasksLists ucHeap' },
  { name: 'lwIP', files: 'lwip', prefixes: 'lwip_ pbuf_ netif_ etharp_ memp_ netconn_ ip4_ tcpip_' },
  { name: 'STM32 HAL', prefixes: 'HAL_^' },
  { name: 'LVGL', files: 'lvgl', prefixes: 'lv_' },
  { name: 'littlefs', files: 'littlefs', prefixes: 'lfs_' },
  { name: 'TinyUSB', files: 'tinyusb', prefixes: 'tud_ tuh_ tusb_ tu_fifo_' },
  { name: 'nrfx', files: 'nrfx', prefixes: 'nrfx_' },
];
