export const help = `Usage: zig-apigen lib.zig [options]
       zig-apigen check lib.zig [options] [--update-with COMMAND]
       zig-apigen diff OLD NEW [--format FORMAT]
       zig-apigen diff --base REF [OUT] [--format FORMAT]
       zig-apigen explain lib.zig [NAME] [options]
       zig-apigen explain --load CONSUMER LIBRARY

Writes export shims for a Zig library, and an API module for its consumers.

Commands:
  check                Write nothing, and fail with a diff if OUT is out of date.
                       --update-with names the command to suggest, such as a build step
  diff                 Say what each change between two output folders does to consumers.
                       --base compares OUT with itself at a git revision.
                       FORMAT is text, markdown or json
  explain              Say whether each declaration is bound, carried, kept or left out, and why.
                       With --load, say where two binaries disagree, without running either

Options:
  -o, --out OUT        The output folder (default: apigen)
  --name NAME          The library's name and symbol prefix (default: the root file's stem)
  --all                Offer every public function, as if each file had //! @api(all)
  --mark PATH=MARKER   Mark a declaration without editing it: skip, opaque, comptime or all; may be repeated
  --no-infer           Run no compiler: inferred error sets become anyerror, and no field is sealed
  --no-inline          Write plain wrappers, for consumers that pass functions as values
  --target TRIPLE      A target to probe; may be repeated (default: this machine)
  --module NAME=PATH   A named module that the library imports; may be repeated
  --wire 1             Write output that works with binaries of the first wire format
  -h, --help           Print this text
  --version            Print the version

Environment:
  ZIG                  The compiler to run, if one is needed (default: zig)

Exit status: 0 done, 1 refused or out of date, 2 wrong usage, 3 something breaks.
`;
