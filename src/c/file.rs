//! Puts the file together: settings, the run-time, declarations, the functions and `main`.

use super::code::{Code, type_name};
use super::expressions::Uses;
use super::function::{self, Function};
use super::runtime::Needs;
use super::tree::Object;
use super::{Context, Wishes, quoting};
use crate::source::printable;

/// What recursion gets unless `--stack` is given: half of what most systems give a process.
const RECURSION_STACK: u64 = 4 << 20;
/// How much more of the stack a call may take here than on the 68000.
const STACK_SCALE: u64 = 32;
const LARGEST_STACK: u64 = 512 << 20;
const SMALLEST_HEAP: u64 = 8 << 20;

pub const SIGNATURE: &str = ", translated by toyc.";
const OPENING: &str = "\
// Asks the C library to declare only the standard's names, which the program's keep clear of.
#define _ISOC99_SOURCE
#define _ANSI_SOURCE
";
const ASSUMPTION: &str = "typedef char int_has_32_bits_t[sizeof(int) == 4 ? 1 : -1];";

pub fn print(context: &Context, wishes: Wishes) -> String {
    let unit = context.unit;
    let mut procedures: Vec<_> =
        (0..unit.procedures.len()).filter(|&index| !unit.procedures[index].code.is_empty()).collect();
    procedures.sort_by_key(|&index| (unit.procedures[index].is_library, unit.procedures[index].code.start));
    let (mut uses, mut shown) = (Uses::default(), context.lines.none_shown());
    let mut functions: Vec<_> =
        procedures.iter().map(|&index| function::print(context, index, &mut uses, &mut shown)).collect();
    for &number in &uses.dispatchers {
        uses.called.extend(&context.calls.dispatchers[number].procedures);
        functions.push(dispatcher(context, number));
    }

    let prototypes = functions.iter().map(|function| format!("{};\n", function.prototype)).collect();
    let parts =
        [addresses(context), globals(context, &uses), prototypes].into_iter().filter(|part| !part.is_empty());
    let mut program = parts
        .chain(functions.iter().map(|function| function.definition.clone()))
        .collect::<Vec<_>>()
        .join("\n");
    let uncalled =
        procedures.iter().copied().filter(|index| *index != unit.main && !uses.called.contains(index));
    program += &main(context, &Needs::of(&program), uncalled);

    let needs = Needs::of(&program);
    let settings = settings(context, wishes, &functions).into_iter().filter(|(name, _)| needs.includes(name));
    let settings: String = settings.map(|(name, value)| format!("#define {name} {value}\n")).collect();
    let libraries = if needs.headers().contains("<math.h>") { " -lm" } else { "" };
    let title = quoting::comment(&format!(
        "{}{SIGNATURE} Build it with: cc -O2 FILE.c{libraries}",
        context.source.name()
    ));
    format!(
        "{title}\n\n{OPENING}{}\n{settings}\n// ---- The run-time ----\n\n{ASSUMPTION}\n\n{}// ---- The program ----\n\n{program}",
        needs.headers(),
        needs.definitions()
    )
}

/// The macros that the run-time expects. Each is also in `reserved.txt`.
fn settings(context: &Context, wishes: Wishes, functions: &[Function]) -> Vec<(&'static str, String)> {
    let without_recursion: u64 = functions.iter().map(|function| function.stack_bytes).sum();
    let stack =
        wishes.stack.map_or(without_recursion + RECURSION_STACK, |bytes| u64::from(bytes) * STACK_SCALE);
    let bottom = u64::from(context.layout.end).next_multiple_of(8);
    let top = bottom + stack.min(LARGEST_STACK).next_multiple_of(8);
    let name = quoting::string(printable(context.source.name()).as_bytes()).replace('\n', "");
    vec![
        ("SOURCE_NAME", name),
        ("CHECKS_ADDRESSES", u8::from(wishes.checks).to_string()),
        ("HAS_UTF8_TEXTS", u8::from(context.unit.has_utf8).to_string()),
        ("FIRST_ADDRESS", format!("0x{:X}u", super::layout::FIRST_ADDRESS)),
        ("STACK_BOTTOM", format!("0x{bottom:X}u")),
        ("STACK_TOP", format!("0x{top:X}u")),
        ("LEAST_MEMORY_BITS", (top + SMALLEST_HEAP).next_power_of_two().ilog2().max(24).to_string()),
    ]
}

fn addresses(context: &Context) -> String {
    let constant = |(object, address)| format!("    {} = 0x{address:X},\n", context.names.address_of(object));
    match context.layout.fixed_objects().map(constant).collect::<String>() {
        constants if constants.is_empty() => constants,
        constants => format!("// Addresses in memory.\nenum {{\n{constants}}};\n"),
    }
}

fn globals(context: &Context, uses: &Uses) -> String {
    let declaration = |&index: &usize| {
        let scalar = context.unit.globals[index].scalar?;
        Some(format!("static {} {};\n", type_name(scalar), context.names.of(Object::Global(index))))
    };
    uses.globals.iter().filter_map(declaration).collect()
}

fn dispatcher(context: &Context, number: usize) -> Function {
    let (dispatcher, names) = (&context.calls.dispatchers[number], &context.names);
    let (signature, mut scope) = (&dispatcher.signature, names.scope_of_dispatcher(&dispatcher.procedures));
    let values: Vec<_> = (1..)
        .zip(&signature.parameters)
        .map(|(at, &scalar)| (scope.claim(&format!("a{at}")), scalar))
        .collect();
    let mut parameters = vec!["uint32_t stack".to_owned(), "uint32_t address".to_owned()];
    parameters.extend(values.iter().map(|(name, scalar)| format!("{} {name}", type_name(*scalar))));
    let prototype = function::prototype(&names.dispatchers[number], &parameters, signature.result, false);

    let mut body = String::new();
    for &procedure in &dispatcher.procedures {
        let (object, callee) = (Object::Procedure(procedure), &context.unit.procedures[procedure].signature);
        let passed = values
            .iter()
            .zip(&callee.parameters)
            .map(|((name, from), &to)| Code::any(name.clone(), *from).passed_as(to).text);
        let stack = context.calls.takes_stack[procedure].then(|| "stack".to_owned());
        let line = context.calls.takes_line[procedure].then(|| "0".to_owned());
        let arguments: Vec<_> = stack.into_iter().chain(passed).chain(line).collect();
        let call = format!("{}({})", names.of(object), arguments.join(", "));
        let action = match callee.result.zip(signature.result) {
            Some((from, to)) => format!("return {};", Code::any(call, from).passed_as(to).text),
            None => format!("{call}; return;"),
        };
        body += &format!("    case {}: {action}\n", names.address_of(object));
    }
    let unused: String = values.iter().map(|(name, _)| format!(" (void){name};")).collect();
    let ending = if signature.result.is_some() { "    return 0;\n" } else { "" };
    let definition = format!(
        "// Calls the procedure that has this address.\n{prototype} {{\n    switch (address) {{\n{body}    }}\n    \
         (void)stack;{unused}\n    fail_at(0, \"bad address: no such procedure is there\");\n{ending}}}\n"
    );
    Function { prototype, definition, stack_bytes: 0 }
}

fn main(context: &Context, needs: &Needs, uncalled: impl Iterator<Item = usize>) -> String {
    let (names, main) = (&context.names, context.unit.main);
    let mut body: Vec<_> =
        uncalled.map(|index| format!("(void){};", names.of(Object::Procedure(index)))).collect();
    for (object, _) in context.layout.fixed_objects() {
        if let Object::Text(index) = object {
            let bytes = &context.unit.texts[index].bytes;
            body.push(format!(
                "place_text({}, {}, {});",
                names.of(object),
                quoting::string(bytes),
                bytes.len()
            ));
        }
    }
    let takes_arguments = needs.includes("command_line");
    body.extend(takes_arguments.then(|| "place_arguments(argc, argv);".to_owned()));
    body.extend(needs.includes("check_break").then(|| "signal(SIGINT, note_break);".to_owned()));
    let stack = if context.calls.takes_stack[main] { "STACK_TOP" } else { "" };
    body.extend([
        format!("{}({stack});", names.of(Object::Procedure(main))),
        "return wind_up(0);".to_owned(),
    ]);
    let parameters = if takes_arguments { "int argc, char **argv" } else { "void" };
    format!("\nint main({parameters}) {{\n    {}\n}}\n", body.join("\n    "))
}
