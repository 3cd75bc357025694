//! Binds what is still undefined to the functions of the Amiga's libraries, and supplies the procedures that
//! look after their bases.

use super::writer::Writer;
use super::{FindLibrary, Linker};
use crate::amiga::{BASE_REGISTER, Function, GLOBALS_REGISTER, LIBRARIES, Library};
use crate::buffer::{Instruction, NO_POSITION, Op, Scalar, Signature, Text, Variable, Vector, link};
use crate::source::{Diagnostic, Severity, Span, quoted};
use rustc_hash::FxHashMap;

/// Where exec's base is kept.
const ABS_EXEC_BASE: usize = 4;
/// The start-up code has opened these, and they stay open.
const ALWAYS_OPEN: [&str; 2] = ["exec.library", "dos.library"];

/// A procedure that keeps a library's base: `OpenXxxLibrary`, `CloseXxxLibrary` or `SetXxxDevice`.
#[derive(Clone, Copy, PartialEq)]
enum Keeper {
    Open,
    Close,
    Set,
}

fn keeper(name: &str) -> Option<(Keeper, &str)> {
    let forms = [
        (Keeper::Open, "Open", "Library"),
        (Keeper::Close, "Close", "Library"),
        (Keeper::Set, "Set", "Device"),
    ];
    let title = |(keeper, start, end)| Some((keeper, name.strip_prefix(start)?.strip_suffix(end)?));
    forms.into_iter().find_map(title).filter(|found| !found.1.is_empty())
}

/// The global that holds each library's base, by the library's name.
type Bases = FxHashMap<String, usize>;
type Code = Vec<Instruction<Op>>;

fn instruction(op: Op, a: usize, scalar: Scalar) -> Instruction<Op> {
    Instruction { op, a: a as i32, b: if op.types().is_empty() { 0 } else { scalar as i32 } }
}

impl Linker<'_> {
    /// Gives the global for dos.library's base, if there is one.
    pub(super) fn bind_to_system(&mut self, given: &[Library], find: FindLibrary) -> Option<usize> {
        let wanted = link::wanted(&self.unit);
        // What is undefined after an error may only seem so.
        if wanted.is_empty() || self.report.count(Severity::Error) > 0 {
            return None;
        }
        let mut libraries: Vec<_> = given.iter().chain(LIBRARIES.iter()).cloned().collect();
        for (_, title) in wanted.iter().filter_map(|&number| keeper(self.name_of(number))) {
            if !libraries.iter().any(|library| library.title.eq_ignore_ascii_case(title)) {
                libraries.splice(..0, find(title));
            }
        }
        self.warn_of_unopened(&wanted, &libraries);
        let (mut bases, mut calls) = (Bases::default(), FxHashMap::default());
        for number in wanted {
            match self.bind(number, &libraries, &mut bases) {
                Ok(code) => calls.extend(code.map(|code| (number, code))),
                Err(problem) => self.report_unbound(number, &problem),
            }
        }
        self.write_out_calls(&calls);
        let waits = |vector: &Vector| ["WaitPort", "GetMsg"].contains(&self.unit.name(vector.name));
        self.unit.answers_workbench = self.symbols.reads_cli && self.unit.vectors.iter().any(waits);
        self.unit.reads_stack_size = self.symbols.reads_return_address && !self.unit.vectors.is_empty();
        bases.get(ALWAYS_OPEN[1]).copied()
    }

    /// It is no error, since the call may never be made.
    fn warn_of_unopened(&mut self, wanted: &[usize], libraries: &[Library]) {
        let keepers = wanted.iter().filter_map(|&number| keeper(self.name_of(number)));
        let mut settled: Vec<_> =
            keepers.filter(|found| found.0 != Keeper::Close).map(|found| found.1.to_lowercase()).collect();
        for &number in wanted {
            let Some((library, function)) = function_named(self.name_of(number), libraries) else { continue };
            let needs_base =
                !ALWAYS_OPEN.contains(&&*library.name) && function.registers.last() != Some(&BASE_REGISTER);
            if let Some(place) = self
                .first_use(number)
                .filter(|_| needs_base && !settled.contains(&library.title.to_lowercase()))
            {
                let (verb, kind) =
                    if library.name.ends_with(".device") { ("Set", "Device") } else { ("Open", "Library") };
                let message = format!(
                    "{} is in {}, but the program never calls `{verb}{}{kind}`",
                    quoted(&function.name),
                    library.name,
                    library.title
                );
                self.report.push(Diagnostic::warning(place, message));
                settled.push(library.title.to_lowercase());
            }
        }
    }

    fn first_use(&self, number: usize) -> Option<Span> {
        let code = &self.unit.code;
        let uses = code
            .instructions
            .iter()
            .zip(&code.positions)
            .filter(|(one, _)| matches!(one.op, Op::Call | Op::CodeAddress) && one.index() == number);
        uses.map(|(_, &position)| position).find(|&position| position != NO_POSITION).map(Span::at)
    }

    fn report_unbound(&mut self, number: usize, problem: &str) {
        // Draco's library declares some for itself.
        let declared = self.symbols.procedures.get(number).and_then(|symbol| symbol.place);
        let (place, first_use) = (declared.unwrap_or(Span::at(0)), self.first_use(number));
        let mut error = Diagnostic::error(place, format!("{} {problem}", quoted(self.name_of(number))));
        if let Some(first_use) = first_use.filter(|first_use| self.file_of(*first_use) != self.file_of(place))
        {
            error = error.note(first_use, "it is used here");
        }
        let help = keeper(self.name_of(number)).map(|(_, title)| {
            format!("to add a library, name its `{title}_lib.fd` with the program's files")
        });
        self.report.push(error.help(help));
    }

    /// Defines a procedure, or else gives the code that takes the place of each call of it.
    fn bind(
        &mut self,
        number: usize,
        libraries: &[Library],
        bases: &mut Bases,
    ) -> Result<Option<Code>, String> {
        let (name, signature) =
            (self.name_of(number).to_owned(), self.unit.procedures[number].signature.clone());
        if signature.parameters.iter().chain(&signature.result).all(|&scalar| scalar != Scalar::F64) {
            if let Some((library, function)) = function_named(&name, libraries) {
                let mut code = self.call(library, function, signature.clone(), bases)?;
                // A library's true is any byte but 0.
                if self.symbols.procedures.get(number).is_some_and(|symbol| symbol.gives_bool) {
                    code.extend([
                        instruction(Op::Const, 0, Scalar::U8),
                        instruction(Op::IsNe, 0, Scalar::U8),
                    ]);
                }
                return Ok(Some(code));
            }
            let titled =
                |title: &str| libraries.iter().find(|library| library.title.eq_ignore_ascii_case(title));
            if let Some((keeper, library)) =
                keeper(&name).and_then(|(keeper, title)| Some((keeper, titled(title)?)))
            {
                return self.define_keeper(number, keeper, library, bases).map(|()| None);
            }
        }
        Err("is declared and used, but never defined".to_owned())
    }

    fn base_global(&mut self, library: &Library, bases: &mut Bases) -> usize {
        *bases.entry(library.name.to_string()).or_insert_with(|| {
            let name = self.unit.new_name(&format!("{}.base", library.title));
            self.unit.globals.push(Variable {
                name,
                scalar: Some(Scalar::Address),
                bytes: Scalar::Address.bytes(),
            });
            self.unit.globals.len() - 1
        })
    }

    /// The code that calls a function whose arguments are on the stack.
    fn call(
        &mut self,
        library: &Library,
        function: &Function,
        mut signature: Signature,
        bases: &mut Bases,
    ) -> Result<Code, String> {
        let (mut registers, given) = (function.registers.to_vec(), signature.parameters.len());
        if given != registers.len() {
            return Err(format!(
                "of {} takes {} argument(s), but is declared with {given}",
                library.name,
                registers.len()
            ));
        } else if registers.contains(&GLOBALS_REGISTER) {
            return Err(format!(
                "of {} takes an argument in a4, which leads to the program's globals",
                library.name
            ));
        }
        let mut code = match &*library.name {
            _ if registers.last() == Some(&BASE_REGISTER) => Vec::new(),
            "exec.library" => vec![
                instruction(Op::Const, ABS_EXEC_BASE, Scalar::Address),
                instruction(Op::LoadConstant, 0, Scalar::Address),
            ],
            "dos.library" => {
                vec![instruction(Op::LoadGlobal, self.base_global(library, bases), Scalar::Address)]
            }
            _ => vec![
                instruction(Op::LoadGlobal, self.base_global(library, bases), Scalar::Address),
                instruction(Op::NotNil, 0, Scalar::Address),
            ],
        };
        if !code.is_empty() {
            registers.push(BASE_REGISTER);
            signature.parameters.push(Scalar::Address);
        }
        let name = self.unit.new_name(&function.name);
        self.unit.vectors.push(Vector {
            name,
            signature,
            offset: function.offset,
            registers,
            forgets: function.forgets,
        });
        code.push(instruction(Op::CallSystem, self.unit.vectors.len() - 1, Scalar::Address));
        Ok(code)
    }

    fn exec_call(
        &mut self,
        name: &str,
        parameters: &[Scalar],
        result: Option<Scalar>,
    ) -> Result<Code, String> {
        let (exec, function) = function_named(name, &LIBRARIES).expect("exec is in the table");
        self.call(
            exec,
            function,
            Signature { parameters: parameters.to_vec(), result },
            &mut Bases::default(),
        )
    }

    fn define_keeper(
        &mut self,
        number: usize,
        keeper: Keeper,
        library: &Library,
        bases: &mut Bases,
    ) -> Result<(), String> {
        use Scalar::{Address, U32};
        let (signature, taken) =
            (self.unit.procedures[number].signature.clone(), usize::from(keeper != Keeper::Close));
        if signature.parameters.len() != taken || signature.result.is_some() && keeper != Keeper::Open {
            return Err(format!(
                "takes {taken} argument(s), and gives {}",
                if keeper == Keeper::Open { "the library's base" } else { "nothing" }
            ));
        }
        let is_always_open = ALWAYS_OPEN.contains(&&*library.name);
        let base = match is_always_open {
            true => self.base_global(&Library { name: "opened".into(), ..library.clone() }, bases),
            false => self.base_global(library, bases),
        };
        let (open, close) = (
            self.exec_call("OpenLibrary", &[Address, U32], Some(Address))?,
            self.exec_call("CloseLibrary", &[Address], None)?,
        );
        let mut writer = Writer::begin(&mut self.unit, number, NO_POSITION);
        match keeper {
            Keeper::Set => _ = writer.parameter(0, Address).typed(Op::StoreGlobal, base, Address),
            Keeper::Open => {
                writer.unit.texts.push(Text::new(library.name.bytes().collect(), false));
                writer.plant(Op::Text, writer.unit.texts.len() - 1).parameter(0, U32);
                plant_all(&mut writer, &open);
                writer.typed(Op::StoreGlobal, base, Address);
            }
            Keeper::Close => {}
        }
        // Opening one that is always open only tests its version. Any other's base stays usable after the close.
        if keeper == if is_always_open { Keeper::Open } else { Keeper::Close } {
            let done = writer.unit.new_label().0 as usize;
            writer.typed(Op::LoadGlobal, base, Address).typed(Op::Const, 0, Address).typed(
                Op::JumpEq,
                done,
                Address,
            );
            writer.typed(Op::LoadGlobal, base, Address);
            plant_all(&mut writer, &close);
            writer.plant(Op::Label, done);
        }
        if keeper == Keeper::Open {
            writer.typed(Op::LoadGlobal, base, Address).convert(Some(Address), signature.result);
        }
        writer.end();
        Ok(())
    }

    /// A function is given a procedure of its own only if its address is taken.
    fn write_out_calls(&mut self, calls: &FxHashMap<usize, Code>) {
        link::rewrite(&mut self.unit, |one| {
            calls.get(&one.index()).filter(|_| one.op == Op::Call).map(Vec::as_slice)
        });
        for (number, code) in
            link::wanted(&self.unit).into_iter().filter_map(|number| Some((number, calls.get(&number)?)))
        {
            let parameters = self.unit.procedures[number].signature.parameters.clone();
            let mut writer = Writer::begin(&mut self.unit, number, NO_POSITION);
            parameters
                .into_iter()
                .enumerate()
                .for_each(|(index, scalar)| _ = writer.parameter(index, scalar));
            plant_all(&mut writer, code);
            writer.end();
        }
    }
}

fn plant_all(writer: &mut Writer, code: &[Instruction<Op>]) {
    code.iter().for_each(|one| _ = writer.typed(one.op, one.index(), one.scalar()));
}

/// Gray spelt a few names in his own way.
fn function_named<'a>(name: &str, libraries: &'a [Library]) -> Option<(&'a Library, &'a Function)> {
    const RESPELT: [(&str, &str); 2] = [("BltClr", "BltClear"), ("getCC", "GetCC")];
    let name = RESPELT.iter().find(|pair| pair.0 == name).map_or(name, |pair| pair.1);
    libraries
        .iter()
        .find_map(|library| Some((library, library.functions.iter().find(|function| function.name == name)?)))
}
