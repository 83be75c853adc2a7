export const help = `Usage: zig-apigen lib.zig [options]

Writes export shims for a Zig library, and an API module for its consumers.
It offers each public function that has /// @api above it.

Common options:
  -o, --out OUT        The output folder (default: apigen)
  --all                Offer every public function, marked or not
  --like-builds        One build makes every binary: allocators and most callbacks are plain fields
  --name NAME          The library's name and symbol prefix (default: the root file's stem,
                       or for root.zig its package or folder)
  --module NAME=PATH   A named module that the library imports; may be repeated
  --include-module NAME
                       Make that module part of the library; may be repeated
  --target TRIPLE      A target that the API must serve; may be repeated (default: this machine)
  -h, --help           Print this text

More options:
  --self-contained     Write a folder to commit whole, from which zig build works without Node
  --c-header           Also write OUT/include/NAME.h, which declares the exact symbols for C
  --mark PATH=MARKER   Mark a declaration without editing it; may be repeated.
                       MARKER is skip, opaque, comptime or all
  --no-inline          Write plain wrappers, for consumers that pass functions as values
  --no-infer           Run no compiler: inferred error sets become anyerror, and no field is sealed
  --wire 1             Write output that works with binaries of the first wire format
  --version            Print the version

Other commands:
  zig-apigen check lib.zig [options] [--update-with COMMAND]
      Write nothing, and fail with a diff if OUT is out of date.
      --update-with names the command to suggest, such as a build step
  zig-apigen diff OLD NEW [--format FORMAT]
  zig-apigen diff --base REF [OUT] [--format FORMAT]
      Say what each change between two output folders does to consumers.
      --base compares OUT with itself at a git revision. FORMAT is text, markdown or json
  zig-apigen explain lib.zig [NAME] [options]
      Say whether each declaration is bound, carried, kept or left out, and why
  zig-apigen explain --load CONSUMER LIBRARY
      Say where two binaries disagree, without running either

Environment:
  ZIG                  The compiler to run, if one is needed (default: zig)

Exit status: 0 done, 1 refused or out of date, 2 wrong usage, 3 something breaks.
`;
