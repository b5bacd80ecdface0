// Where built programs and libraries are likely, and where they are not looked for.

/** These are searched first, and even when they are hidden or symbolic links. */
const OUTPUT_FOLDER =
  /^(?:[._]?build.*|.*[-_]build|cmake-build-.*|target|out|output|bin|dist|debug|release|x64|zig-out|bazel-bin|\.pio)$/i;

/** Intermediates, other people's packages, debug data, and Bazel's other views of its output. */
const SKIPPED_FOLDER =
  /^(?:\..*|deps|CMakeFiles|meson-private|node_modules|site-packages|__pycache__|zig-cache|_objs|.*\.(?:dSYM|noindex|runfiles))$/;

/** Sources, data and intermediates, which are many. A file of any other name is looked into. */
const SKIPPED_ENDINGS = new Set(
  `c cc cpp cxx h hh hpp hxx inc inl m mm rs go swift zig s asm ld lds cs java kt py pyi rb pl php lua sh bat ps1
  js mjs cjs jsx ts tsx css scss html md rst txt json yaml yml toml xml ini cfg conf csv lock log in am ac mk cmake
  ninja gn gni bzl td ll mlir def proto dts dtsi patch diff png jpg jpeg gif svg ico webp pdf ttf woff woff2 wav mp3
  mp4 zip gz xz zst bz2 tar jar class pyc o obj lo d su i ii bc gch pch pcm rmeta gcda gcno dwo dwp debug pdb ilk
  map hex lst cmd stamp timestamp tmp`.split(/\s+/),
);

export function isOutputFolder(name: string): boolean {
  return OUTPUT_FOLDER.test(name);
}

export function isSkippedFolder(name: string): boolean {
  return SKIPPED_FOLDER.test(name) && !isOutputFolder(name);
}

/** Beside cargo's `.fingerprint` lie its build scripts and what they made. */
export function isCargoIntermediate(name: string, siblings: ReadonlySet<string>): boolean {
  return (name === 'build' || name === 'incremental') && siblings.has('.fingerprint');
}

export function mayBeBinary(name: string, folderName: string): boolean {
  if (name.startsWith('.') || /^build[-_]script[-_]/.test(name)) return false;
  // Cargo keeps each example under a name with a hash too, and leaves the old ones.
  if (folderName === 'examples' && /-[\da-f]{16}(?:\.\w+)?$/.test(name)) return false;
  const dot = name.lastIndexOf('.');
  return dot < 0 || !SKIPPED_ENDINGS.has(name.slice(dot + 1).toLowerCase());
}
