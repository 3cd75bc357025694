//! Adds the run-time to a program: the routines that it reaches, set up for the memory that it needs.
//!
//! A program's memory is one block: its stack (if it has its own), the buffers, the run-time's
//! variables, where a4 points, and the globals. A small block lives on the shell's stack.

use crate::buffer::{Buffer, Label, NO_POSITION, Text, Unit};
use crate::m68000::runtime_tables::{Argument, Content, Item, LABELS, ROUTINES, Setting};
use crate::m68000::{Entry, Labels, MachineCode, Opcode, layout};

/// What a new process can count on.
const SHELL_STACK: u32 = 4000;
/// A dos call on Kickstart 1.3 takes 1,500 bytes; the rest is for our routines and for exec.
const SYSTEM_RESERVE: u32 = 2048;
/// The stack for recursion, whose depth cannot be known. It leaves most of an A500 free.
const RECURSION_STACK: u32 = 128 << 10;
/// Where memory is short, a program starts with less, down to this.
const LEAST_RECURSION_STACK: u32 = 2 << 10;

/// Intuition and graphics take more than dos does. A program that asks how much it has is given plenty.
const LIBRARY_STACK: u32 = 6 << 10;
const STACK_IF_ASKED: u32 = 32 << 10;
const CONSOLE_USERS: [Entry; 7] = [
    Entry::WriteText,
    Entry::WriteChar,
    Entry::WriteInt,
    Entry::WriteUnsigned,
    Entry::ReadChar,
    Entry::ReadInt,
    Entry::ReadLine,
];
const LINE_NOTERS: [Entry; 5] =
    [Entry::NoteLine, Entry::ClassFault, Entry::DivisionFault, Entry::IndexFault, Entry::NilFault];

#[derive(Clone, Copy)]
pub struct Wishes {
    pub stack: Option<u32>,
    pub checks: bool,
}

struct Plan {
    calls_system: bool,
    answers_workbench: bool,
    reads_stack_size: bool,
    /// From Workbench it opens no window.
    may_lack_console: bool,
    own_stack: bool,
    allocates: bool,
    /// For each routine, whether the program reaches it.
    uses: Vec<bool>,
    checks: bool,
    stack_size: u32,
    /// The part of the stack that it can start without.
    optional_size: u32,
    stack_margin: u32,
    buffers_size: u32,
    block_size: u32,
}

impl Plan {
    fn new(unit: &Unit, machine: &MachineCode, wishes: Wishes, uses: Vec<bool>) -> Plan {
        let calls_system = !unit.vectors.is_empty();
        let uses_console = CONSOLE_USERS.iter().any(|&entry| machine.is_named.get(Labels::entry(entry)));
        let reads = uses[routine_of(Entry::Refill)];
        let mut need = machine.stack;
        let for_libraries = if unit.reads_stack_size { STACK_IF_ASKED } else { LIBRARY_STACK };
        need.bytes = need.bytes.saturating_add(if calls_system { for_libraries } else { 0 });
        let checks = wishes.checks
            || [Entry::CheckStack, Entry::RecheckStack].iter().any(|&entry| uses[routine_of(entry)]);
        let buffers_size = match uses[routine_of(Entry::CallMaths)] {
            true => -layout::TRANS_BASE,
            false => layout::OUTPUT_SIZE + if reads { layout::INPUT_SIZE } else { 0 },
        } as u32;
        let data_size =
            (buffers_size + layout::VARIABLES_SIZE as u32 + machine.globals_size).next_multiple_of(4);
        let stack = wishes.stack.unwrap_or(need.bytes.saturating_add(if need.recurses {
            RECURSION_STACK
        } else {
            0
        }));
        let own_stack = wishes.stack.is_some() || checks || stack > SHELL_STACK - SYSTEM_RESERVE;
        // A procedure is checked as it begins, so what it takes after that must be there to spare.
        // A language that plants its own checks may leave out the procedures that cannot recurse.
        let unchecked = if checks && !wishes.checks { need.bytes.min(1 << 29) } else { 0 };
        let stack_margin = SYSTEM_RESERVE + unchecked + if checks { need.largest_frame } else { 0 };
        let checking_room = if checks { 64 } else { 0 };
        let stack_size = if own_stack {
            (stack.min(1 << 30) + stack_margin + checking_room).next_multiple_of(4)
        } else {
            0
        };
        Plan {
            calls_system,
            answers_workbench: unit.answers_workbench,
            reads_stack_size: unit.reads_stack_size && own_stack,
            may_lack_console: calls_system && (unit.answers_workbench || !uses_console),
            own_stack,
            allocates: own_stack || data_size.saturating_add(stack) > SHELL_STACK - SYSTEM_RESERVE,
            uses,
            checks,
            stack_size,
            optional_size: if need.recurses && wishes.stack.is_none() {
                RECURSION_STACK - LEAST_RECURSION_STACK
            } else {
                0
            },
            stack_margin,
            buffers_size,
            block_size: stack_size + data_size,
        }
    }

    fn value(&self, setting: Setting) -> u32 {
        let uses = |entry| self.uses[routine_of(entry)];
        match setting {
            Setting::Allocates => self.allocates.into(),
            Setting::OwnStack => self.own_stack.into(),
            Setting::Reads => uses(Entry::Refill).into(),
            Setting::TakesArguments => uses(Entry::CommandLine).into(),
            Setting::CleansUp => uses(Entry::AtExit).into(),
            Setting::KnowsLines => (self.checks || LINE_NOTERS.into_iter().any(uses)).into(),
            Setting::Checks => self.checks.into(),
            Setting::HasReals => uses(Entry::CallMaths).into(),
            Setting::BlockSize => self.block_size,
            Setting::BlockLongs => self.block_size / 4 - 1,
            Setting::OptionalSize => self.optional_size,
            Setting::LeastSize => self.block_size - self.optional_size,
            Setting::BuffersSize => self.buffers_size,
            Setting::VariablesAndGlobals => self.block_size - self.stack_size - self.buffers_size,
            Setting::HasHeap => (uses(Entry::Allocate) || self.calls_system).into(),
            Setting::CallsSystem => self.calls_system.into(),
            Setting::TakesMessage => (!self.answers_workbench).into(),
            Setting::MayLackConsole => self.may_lack_console.into(),
            Setting::ShowsStackSize => self.reads_stack_size.into(),
            Setting::HasEntries => uses(Entry::Enter).into(),
            Setting::NamesFiles => ((uses(Entry::OpenFile) || uses(Entry::DeleteFile) || self.calls_system)
                && !self.answers_workbench)
                .into(),
            Setting::StackMargin => self.stack_margin,
        }
    }

    fn items(&self, routine: usize) -> impl Iterator<Item = &'static Content> {
        let applies =
            |item: &&Item| item.conditions.iter().all(|&(setting, on)| (self.value(setting) != 0) == on);
        ROUTINES[routine].iter().filter(applies).map(|item| &item.content)
    }

    /// For each routine, whether start-up or the program reaches it.
    fn reached(&self, machine: &MachineCode) -> Vec<bool> {
        let named = Entry::ALL
            .into_iter()
            .filter(|&entry| entry == Entry::Begin || machine.is_named.get(Labels::entry(entry)));
        let mut waiting: Vec<_> = named.map(|entry| entry as u32).collect();
        let mut reached = vec![false; ROUTINES.len()];
        while let Some(label) = waiting.pop() {
            let Some(routine) = LABELS[label as usize].1.filter(|&routine| !reached[routine]) else {
                continue;
            };
            reached[routine] = true;
            for content in self.items(routine) {
                if let Content::Code(_, [Argument::Label(label), _] | [_, Argument::Label(label)]) = content {
                    waiting.push(*label);
                }
            }
        }
        reached
    }
}

fn routine_of(entry: Entry) -> usize {
    LABELS[entry as usize].1.expect("only `main` is outside the run-time")
}

/// Whether an executable holds this run-time, or that of an earlier release.
pub fn is_part_of(executable: &[u8]) -> bool {
    memchr::memmem::find(executable, b"CON:0/0/640/200/Return closes").is_some()
}

/// What comes before the program. It is wanted before anything is known of that.
pub fn opening() -> Buffer<Opcode> {
    let mut code = Buffer::default();
    for item in ROUTINES[routine_of(Entry::Begin)] {
        let value = |argument| match (argument, item.conditions) {
            (Argument::Fixed(value), []) => value,
            (Argument::Label(label), []) => label as i32,
            _ => panic!("the routine `begin` cannot depend on a setting"),
        };
        if let Content::Code(opcode, [a, b]) = item.content {
            code.push(opcode, value(a), value(b), NO_POSITION);
        }
    }
    code
}

/// What comes after the program: the other routines, and the texts.
pub fn link(unit: &Unit, machine: &MachineCode, wishes: Wishes) -> (Buffer<Opcode>, Vec<(Label, Text)>) {
    let uses = Plan::new(unit, machine, wishes, vec![false; ROUTINES.len()]).reached(machine);
    let plan = Plan::new(unit, machine, wishes, uses);
    let value = |argument| match argument {
        Argument::Fixed(value) => value,
        Argument::Label(label) if label == Entry::Main as u32 => Labels::procedure(unit.main).0 as i32,
        Argument::Label(label) => label as i32,
        Argument::Setting(setting) => plan.value(setting) as i32,
    };

    let mut code = Buffer::default();
    let mut texts = Vec::new();
    let routines = (0..)
        .zip(plan.reached(machine))
        .filter(|&(routine, is_reached)| is_reached && routine != routine_of(Entry::Begin));
    for (routine, _) in routines {
        for content in plan.items(routine) {
            match *content {
                Content::Code(opcode, [a, b]) => code.push(opcode, value(a), value(b), NO_POSITION),
                Content::Text(label, text) => texts.push((Label(label), Text::new(text.into(), false))),
            }
        }
    }
    for (index, text) in unit.texts.iter().chain(&machine.tables).enumerate() {
        let label = Labels::text(index);
        if machine.is_named.get(label) {
            texts.push((label, text.clone()));
        }
    }
    (code, texts)
}
