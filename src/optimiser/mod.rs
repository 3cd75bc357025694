//! `-O1`: turns the abstract buffer into a buffer of the 68000's register forms.
//!
//! Procedures are compiled one at a time, callees first, so each call knows where its arguments go
//! and exactly which registers and globals it touches.

mod allocate;
mod emit;
mod facts;
mod ir;
mod memory;
mod passes;
mod plan;
mod print;
mod program;
mod ranges;
mod reals;
mod relay;
mod select;
mod translate;
mod weights;

use crate::buffer::Unit;
use crate::buffer::provenance::Provenance;
use crate::m68000::MachineCode;
use ir::Function;
use passes::inline::Inliner;
use plan::Plan;
use program::Program;

/// A step of the optimiser, as `--after` and `--disable` name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Pass {
    /// Stack code becomes blocks of three-address values
    Translate,
    /// A parameter that is always given one constant becomes that constant
    Arguments,
    /// Small procedures, and those called once, are copied into their callers
    Inline,
    /// Recursion becomes a loop where it can
    Recursion,
    /// A small recursive procedure is copied into itself
    Unfold,
    /// The busiest globals live in registers for the whole program
    Pin,
    /// Variables stand in for globals through loops
    Globals,
    /// Loops are tested at the bottom
    Rotate,
    /// Variables become values; constants are folded, values reused and jumps threaded
    Promote,
    /// Folding is done again with loops in view, and dead stores and needless blocks go
    Simplify,
    /// A branch that picks the lesser or the greater of two values becomes an operation
    Choose,
    /// Blocks are copied so that later tests are settled, and short loops are written out in full
    Specialise,
    /// The first pass of a loop that compares two sequences is written out before it
    Peel,
    /// Multiplies and divides become shifts, adds and narrower instructions
    Strength,
    /// What does not change in a loop moves out of it
    Hoist,
    /// Indexes become pointers, and counted loops count down
    Induction,
    /// A value is worked out only on the way that uses it
    Sink,
    /// A product that grows with a loop is kept up by adding
    Products,
    /// A count that is wanted only after its loop is worked out there
    Exits,
    /// Bytes and words are filled and copied by longs
    Fill,
    /// A loop that tests a flag or a state becomes a loop for each of its values
    Unswitch,
    /// Inner loops keep their constants in the registers that are left over
    Constants,
    /// What is left of multiplying and dividing becomes instructions and calls
    Lower,
    /// Sums become addressing modes
    Address,
    /// Unused values are dropped
    Sweep,
    /// Short counted loops are written out several times
    Unroll,
}

impl Pass {
    /// It takes too long, or adds too much, to be run on a large program.
    fn is_thorough(self) -> bool {
        matches!(
            self,
            Pass::Simplify
                | Pass::Choose
                | Pass::Specialise
                | Pass::Peel
                | Pass::Sink
                | Pass::Products
                | Pass::Exits
                | Pass::Fill
                | Pass::Unswitch
                | Pass::Unroll
        )
    }

    /// It makes code larger, so it is not run where speed does not matter.
    fn adds_code(self) -> bool {
        matches!(
            self,
            Pass::Rotate | Pass::Hoist | Pass::Specialise | Pass::Peel | Pass::Unswitch | Pass::Unroll
        )
    }

    /// No code can be made without it.
    pub(crate) fn is_essential(self) -> bool {
        matches!(self, Pass::Translate | Pass::Lower | Pass::Address | Pass::Sweep)
    }
}

/// Which passes are left out, and after which the code is to be shown.
#[derive(Clone, Debug, Default)]
pub struct Tuning {
    pub disabled: Vec<Pass>,
    pub shown_after: Option<Pass>,
}

impl Tuning {
    fn runs(&self, pass: Pass) -> bool {
        pass.is_essential() || !self.disabled.contains(&pass)
    }
}

type Rewrite = fn(&mut Function, &Program);

/// Before `promote` variables are read and written by name, so blocks can be copied freely. From
/// there on each value has one definition.
const EARLY_PASSES: &[(Pass, Rewrite)] = &[
    (Pass::Unfold, passes::recursion::unfold::inline_into_itself),
    (Pass::Pin, passes::pin::pass_in_registers),
    (Pass::Globals, passes::globals::keep_in_variables),
    (Pass::Rotate, passes::rotate::test_loops_at_the_bottom),
    (Pass::Promote, passes::promote::variables_to_values),
    (Pass::Simplify, passes::simplify::until_settled),
    (Pass::Choose, passes::choose::choices_to_operations),
    (Pass::Specialise, passes::specialise::within_loops),
    (Pass::Peel, passes::peel::write_out_first_passes),
    (Pass::Strength, passes::strength::use_cheaper_operations),
    (Pass::Hoist, passes::hoist::move_out_of_loops),
    (Pass::Induction, passes::induction::step_with_the_loop),
    (Pass::Sink, passes::sink::toward_uses),
    (Pass::Products, passes::induction::step_products),
    (Pass::Exits, passes::induction::work_out_after_loops),
    (Pass::Fill, passes::induction::move_by_longs),
    (Pass::Unswitch, passes::specialise::across_loops),
    (Pass::Constants, passes::constants::offer_registers),
    (Pass::Lower, passes::lower::to_machine_operations),
    (Pass::Address, passes::address::choose_modes),
];

/// These need the conventions of the callees, which only emitting those settles.
const LATE_PASSES: &[(Pass, Rewrite)] =
    &[(Pass::Sweep, passes::sweep::drop_unused_values), (Pass::Unroll, passes::unroll::choose_loops)];

/// Gives the code, and the listing that `Tuning::shown_after` asks for.
pub fn optimise(unit: &Unit, tuning: &Tuning) -> (MachineCode, String) {
    let unit = &*reals::split(unit);
    let plan = Plan::new(unit, tuning);
    let mut output = emit::Output::new(unit);
    let program = Program::new(unit, &plan, tuning, output.machine.lay_out_globals(unit));
    let mut early = Stage { program: program.clone(), listing: String::new() };
    let mut late = Stage { program, listing: String::new() };

    let provenance = Provenance::of(unit);
    let mut translator = translate::Translator::new(unit, &plan, &provenance);
    let mut inliner = Inliner::new(unit, &plan);
    let mut functions =
        plan.order.iter().filter_map(|&procedure| early.shape(translator.translate(procedure), &mut inliner));
    let mut finish = |mut function: Function| {
        late.run(LATE_PASSES, &mut function);
        let number = function.procedure;
        late.program.conventions[number] = Some(emit::procedure(function, &late.program, &mut output));
    };
    if !plan.is_small {
        relay::relay(&mut functions, &mut finish);
    }
    functions.for_each(finish);
    (output.finish(&late.program), early.listing + &late.listing)
}

/// The early passes can run ahead of the late ones, so each half has its own view of the program.
struct Stage<'a> {
    program: Program<'a>,
    listing: String,
}

impl Stage<'_> {
    /// The early passes. A procedure that is only ever inlined goes no further.
    fn shape(&mut self, mut function: Function, inliner: &mut Inliner) -> Option<Function> {
        self.show(Pass::Translate, &function);
        self.show(Pass::Arguments, &function);
        inliner.expand_calls(&mut function);
        self.show(Pass::Inline, &function);
        if !self.program.plan.fates[function.procedure].is_called {
            return None;
        }
        self.program.note_what_is_touched(&function);
        self.run(&[(Pass::Recursion, passes::recursion::tails::turn_into_loops)], &mut function);
        if self.program.tuning.runs(Pass::Unfold) {
            inliner.note_recursion(&function);
        }
        self.run(EARLY_PASSES, &mut function);
        Some(function)
    }

    fn run(&mut self, passes: &[(Pass, Rewrite)], function: &mut Function) {
        for &(pass, rewrite) in passes {
            // Even without promoting anything, that pass finds the dominators and drops dead blocks.
            let is_wanted = self.program.tuning.runs(pass) || pass == Pass::Promote;
            let is_slow = self.program.plan.fates[function.procedure].is_slow;
            if is_wanted
                && !(is_slow && pass.adds_code())
                && (!pass.is_thorough() || self.program.is_thorough_with(function))
            {
                rewrite(function, &self.program);
            }
            self.show(pass, function);
        }
    }

    fn show(&mut self, pass: Pass, function: &Function) {
        if self.program.tuning.shown_after == Some(pass) {
            print::function(function, self.program.unit, &mut self.listing);
        }
    }
}
