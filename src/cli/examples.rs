//! The examples that end each command's help. A wrong call is shown them too.

pub const TOYC: &str = "\
Examples:
  toyc run hanoi.t                    compile a program and run it here
  toyc hanoi.t                        write the Amiga executable `hanoi`
  toyc explain hanoi.t                write hanoi.html, which shows every stage
  toyc run hanoi.t --profile          see where the cycles go
  toyc list hanoi.t --stage machine   read the 68000 code
  toyc tables export toy mine         copy Toy's lexical rules, to edit them
  toyc run hanoi.t --tables mine      use the edited rules

`toyc FILE` is short for `toyc build FILE`. As a file, `-` is standard input or output.";

pub const BUILD: &str = "\
Examples:
  toyc build hanoi.t                               write the Amiga executable `hanoi`
  toyc build hanoi.t -o towers --checks -g         catch run-time errors, and add symbols
  toyc build hanoi.t --target adf                  write hanoi.adf, a floppy that boots
  toyc build hanoi.t --target module -o hanoi.mod  save the abstract code";

pub const RUN: &str = "\
Examples:
  toyc run hanoi.t               compile a program and run it
  toyc run hanoi.t --profile     then see where the cycles went
  toyc run hanoi.t -- one two    give the program a command line of its own";

pub const CHECK: &str = "\
Examples:
  toyc check hanoi.t sum.t                    report the errors in two programs
  toyc check hanoi.t --message-format short   one line each, for an editor";

pub const TOKENS: &str = "\
Examples:
  toyc tokens hanoi.t           one token to a line
  toyc tokens hanoi.t --trace   with the scanner's move for each character";

pub const LIST: &str = "\
Examples:
  toyc list hanoi.t                       the abstract code
  toyc list hanoi.t --stage machine -O0   the 68000 code, straight from the tables
  toyc list hanoi.t --after inline        the optimiser's own form, after one pass";

pub const EXPLAIN: &str = "\
Examples:
  toyc explain hanoi.t                          write hanoi.html, to open in a browser
  toyc explain hanoi.t --profile -o heat.html   run the program, and shade the page with its cycles";

pub const TABLES: &str = "\
Examples:
  toyc tables export toy mine   copy Toy's definition files into the folder `mine`
  toyc tables check mine        find the mistakes in them, once edited
  toyc tables show mine         print the tables that they make
  toyc tables graph draco       print Draco's state diagram, for Graphviz";

pub const COMPLETIONS: &str = "\
Examples:
  toyc completions bash > ~/.local/share/bash-completion/completions/toyc
  toyc completions fish > ~/.config/fish/completions/toyc.fish";

pub const MANUAL: &str = "\
Examples:
  toyc manual | man -l -
  toyc manual > ~/.local/share/man/man1/toyc.1";
